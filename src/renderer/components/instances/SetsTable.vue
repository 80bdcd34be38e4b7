<script setup lang="ts">
import type { SetSummary } from '../../../shared/api'
import { formatNumber } from '../../format'

/** With `lastColumn`, the slot fills one more cell in each row. */
defineProps<{ sets: SetSummary[]; lastColumn?: string }>()

const coverage = ({ elements, size }: SetSummary): string =>
  elements.join(', ') + (size > elements.length ? ` and ${size - elements.length} more` : '')
</script>

<template>
  <div class="table-frame">
    <table>
      <thead>
        <tr>
          <th>Set</th>
          <th class="number">Cost</th>
          <th>Covers</th>
          <th v-if="lastColumn">{{ lastColumn }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="set in sets" :key="set.column">
          <td class="clip name" :title="set.label">{{ set.label }}</td>
          <td class="number">{{ formatNumber(set.cost) }}</td>
          <td class="clip covers muted" :title="coverage(set)">{{ coverage(set) || 'nothing' }}</td>
          <td v-if="lastColumn"><slot :set="set" /></td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.name {
  max-width: 170px;
}

.covers {
  width: 100%;
  max-width: 0;
}
</style>
