<script setup lang="ts">
import type { Comparison } from '../../../shared/analysis/compare'
import type { ComparisonTables } from '../../../shared/analysis/comparison-tables'
import ChartFrame from '../../charts/ChartFrame.vue'
import { criticalDifferenceChart, diagramHeight } from '../../charts/critical-difference'
import DataTable from '../common/DataTable.vue'

defineProps<{ comparison: Comparison; tables: ComparisonTables }>()
</script>

<template>
  <p class="callout">{{ comparison.friedman.verdict }}</p>
  <template v-if="comparison.pairs.length">
    <DataTable :table="tables.tTests" captioned />
    <DataTable :table="tables.wilcoxon" captioned />
  </template>
  <ChartFrame
    v-if="comparison.friedman.criticalDifference !== null"
    title="Critical-difference diagram"
    :table="tables.ranks"
    :build="criticalDifferenceChart(comparison.friedman)"
    :height="diagramHeight(comparison.friedman)"
    ><small>Rank 1 is best. A bar joins methods that the test cannot tell apart.</small></ChartFrame
  >
  <DataTable v-if="tables.ranks.rows.length" :table="tables.ranks" />
</template>
