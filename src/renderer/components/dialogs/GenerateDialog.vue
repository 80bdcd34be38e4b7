<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { GENERATORS } from '../../../shared/problem/generators/registry'
import { call } from '../../bridge'
import ModalDialog from '../common/ModalDialog.vue'

const emit = defineEmits<{ close: []; generated: [id: number] }>()
const kind = ref(GENERATORS[0].kind)
const generator = computed(() => GENERATORS.find((known) => known.kind === kind.value)!)
const values = ref<Record<string, number>>({})
watch(
  generator,
  ({ parameters }) =>
    (values.value = Object.fromEntries(
      Object.entries(parameters).map(([name, parameter]) => [name, parameter.default]),
    )),
  { immediate: true },
)

/** `maxCost` is `Max cost`. */
const labelOf = (name: string): string =>
  name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)

async function generate(): Promise<void> {
  emit('generated', await call('instances.generate', { kind: kind.value, values: values.value }))
  emit('close')
}
</script>

<template>
  <ModalDialog title="Generate an instance" :width="540" button="Generate" :submit="generate" @close="emit('close')">
    <label class="field">
      <span>Kind</span>
      <select v-model="kind">
        <option v-for="known in GENERATORS" :key="known.kind" :value="known.kind">{{ known.title }}</option>
      </select>
      <small>{{ generator.description }}</small>
    </label>
    <div class="fields">
      <label v-for="(parameter, name) in generator.parameters" :key="name" class="field">
        <span>{{ labelOf(name) }}</span>
        <input
          v-model.number="values[name]"
          type="number"
          required
          :min="parameter.min"
          :max="parameter.max"
          :step="parameter.type === 'integer' ? 1 : 'any'"
        />
        <small>{{ parameter.help }}</small>
      </label>
    </div>
  </ModalDialog>
</template>
