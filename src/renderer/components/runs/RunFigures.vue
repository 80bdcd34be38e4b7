<script setup lang="ts">
import { computed } from 'vue'
import { percentGap } from '../../../shared/problem/bounds'
import type { RunRow } from '../../../shared/records'
import { formatBound, formatNumber, formatPercent, formatSeconds } from '../../format'

const props = defineProps<{ run: RunRow }>()

const figures = computed(() => {
  const { run } = props
  const improved = run.startCost !== null && run.startCost !== run.cost
  const reference = run.bestKnown === null ? 'best run here' : 'best known'
  return [
    { label: 'Cost', value: formatNumber(run.cost), note: improved ? `from ${formatNumber(run.startCost)}` : '' },
    {
      label: 'Deviation',
      value: formatPercent(run.deviation, ' %'),
      note: run.reference === null ? '' : `${reference} ${formatNumber(run.reference)}`,
    },
    {
      label: 'Lower bound',
      value: formatBound(run.bound),
      note: run.bound === null && run.cost !== null ? 'none from this method' : '',
    },
    { label: 'Gap', value: formatPercent(percentGap(run), ' %'), note: run.optimal ? 'proved optimal' : '' },
    {
      label: 'Time',
      value: formatSeconds(run.seconds),
      note: run.secondsToBest === null ? '' : `best at ${formatSeconds(run.secondsToBest)}`,
    },
  ]
})
</script>

<template>
  <dl class="figures">
    <div v-for="{ label, value, note } in figures" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd class="value">{{ value }}</dd>
      <dd>
        <small>{{ note }}</small>
      </dd>
    </div>
  </dl>
</template>

<style scoped>
.figures {
  display: flex;
  border: 1px solid var(--line);
  border-radius: 8px;
  font-variant-numeric: tabular-nums;
}

.figures > div {
  flex: 1;
  padding: 10px 14px;
}

.figures > div + div {
  border-left: 1px solid var(--line);
}

.value {
  font-size: 20px;
  font-weight: 600;
}
</style>
