<script setup lang="ts">
import { ref } from 'vue'
import { useDialogs, type Question } from '../../stores/dialogs'
import ModalDialog from '../common/ModalDialog.vue'

const MOST_DETAILS = 500

const props = defineProps<{ question: Question }>()
const dialogs = useDialogs()
const value = ref(props.question.field?.value ?? '')

async function submit(): Promise<void> {
  const { question } = props
  await question.run?.(value.value)
  if (dialogs.question === question) dialogs.question = null
}
</script>

<template>
  <ModalDialog
    :title="question.title"
    :button="question.button"
    :danger="question.danger"
    :submit="question.run && submit"
    @close="dialogs.question = null"
  >
    <p v-if="question.text">{{ question.text }}</p>
    <ul v-if="question.details?.length" class="notes" tabindex="0">
      <li v-for="(line, at) in question.details.slice(0, MOST_DETAILS)" :key="at">{{ line }}</li>
      <li v-if="question.details.length > MOST_DETAILS">and {{ question.details.length - MOST_DETAILS }} more</li>
    </ul>
    <label v-if="question.field" class="field">
      <span>{{ question.field.label }}</span>
      <input v-model="value" />
    </label>
  </ModalDialog>
</template>
