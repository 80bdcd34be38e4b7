<script setup lang="ts">
import { ref } from 'vue'
import { useImports } from '../../stores/imports'
import ModalDialog from '../common/ModalDialog.vue'

const EXAMPLE = 'Station\tCost\tBaixa\tBonfim\tFoz\nNorth\t4\t\tx\t\nHarbour\t3\tx\t\tx'

const emit = defineEmits<{ close: [] }>()
const imports = useImports()
const text = ref('')

function preview(): void {
  emit('close')
  void imports.add([new File([text.value], 'pasted-cells')])
}
</script>

<template>
  <ModalDialog
    title="Paste cells"
    :width="620"
    button="Preview"
    :disabled="!text.trim()"
    :submit="preview"
    @close="emit('close')"
  >
    <label class="field">
      <span>Copy a range in your spreadsheet, with its headers, and paste it here</span>
      <textarea v-model="text" class="mono" rows="12" wrap="off" :placeholder="EXAMPLE" />
    </label>
  </ModalDialog>
</template>
