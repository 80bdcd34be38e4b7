import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'

export interface Question {
  title: string
  text?: string
  /** Lines under the text, such as the runs that a merge lacks. */
  details?: string[]
  /** Asks for a value too. */
  field?: { label: string; value: string }
  button: string
  danger?: boolean
  /** If it throws, the dialog shows why and stays open. Without it the dialog only informs. */
  run?(value: string): Promise<unknown>
}

/** The dialogs that any view or the menu can open. */
export const useDialogs = defineStore('dialogs', () => ({
  open: ref<'settings' | 'orLibrary' | null>(null),
  question: shallowRef<Question | null>(null),
  download: ref({ done: 0, total: 0 }),
}))
