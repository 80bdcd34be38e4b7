<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { useLab } from '../../stores/lab'
import MenuButton, { type MenuItem } from '../common/MenuButton.vue'
import MethodEditor from './MethodEditor.vue'

const STANDARD = [
  { name: 'The best cover, with a bound', method: 'auto' },
  { name: 'Prove the optimum', method: 'exact' },
  { name: 'Greedy', method: 'ch2+prune' },
  { name: 'Greedy and local search', method: 'ch2+ih3' },
  { name: 'LP rounding', method: 'ch5+prune' },
  { name: 'Annealing', method: 'ch1+ih1+lsh1' },
  { name: 'Annealing at three temperatures', method: 'ch1+ih1+lsh1:temperature=1,10,100' },
  { name: 'Variable neighbourhood search', method: 'ch1+ih1+lsh2' },
]

defineProps<{ hasStart: boolean }>()
const methods = defineModel<string[]>({ required: true })
const lab = useLab()
const presets = computed(() => lab.about?.settings.presets ?? [])

const add = (method: string): unknown => (methods.value = [...methods.value, method])
const items = computed((): MenuItem[] => [
  ...STANDARD.map(({ name, method }) => ({ label: name, hint: method, run: () => add(method) })),
  { label: 'Build one from stages', run: () => add('') },
])
const forget = (name: string): Promise<void> =>
  lab.updateSettings({ presets: presets.value.filter((preset) => preset.name !== name) })
</script>

<template>
  <section class="stack">
    <div class="row">
      <h2 class="grow">Methods</h2>
      <MenuButton label="Add a method" :items="items" />
    </div>
    <div v-if="presets.length" class="row wrap">
      <span class="muted">Your presets</span>
      <span v-for="{ name, method } in presets" :key="name" class="badge busy">
        <button type="button" class="link" :title="`Add ${method}`" @click="add(method)">{{ name }}</button>
        <button type="button" class="link" :aria-label="`Forget the preset ${name}`" @click="forget(name)">
          <X />
        </button>
      </span>
    </div>
    <MethodEditor
      v-for="(method, at) in methods"
      :key="at"
      :model-value="method"
      :position="at + 1"
      :has-start="hasStart"
      :removable="methods.length > 1"
      @update:model-value="methods = methods.with(at, $event)"
      @remove="methods = methods.toSpliced(at, 1)"
    />
    <small
      >Chain stages with <code>+</code>. A parameter takes a value, a list such as <code>1,10,100</code>, or a range
      such as <code>10..50/10</code>.</small
    >
  </section>
</template>
