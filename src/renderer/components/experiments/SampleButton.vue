<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed } from 'vue'
import { useDraft } from '../../stores/draft'
import { useLab } from '../../stores/lab'

/** Large enough for the chart to show cost and bound closing in, and small enough to be proved at once. */
const SAMPLE = 'lookalike-a-1'

const lab = useLab()
const draft = useDraft()
const sample = computed(() => lab.instances.find(({ name }) => name === SAMPLE))
</script>

<template>
  <button v-if="sample" type="button" class="primary" @click="draft.start({ instanceIds: [sample.id] })">
    <Play />Solve a sample
  </button>
</template>
