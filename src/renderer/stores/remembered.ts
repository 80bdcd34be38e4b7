import { ref, watch, type Ref } from 'vue'

/** State that survives a restart. Fields that a later version adds take their defaults. */
export function remembered<State extends object>(key: string, defaults: State): Ref<State> {
  let saved: Partial<State> = {}
  try {
    saved = JSON.parse(localStorage.getItem(key) ?? '{}')
  } catch {
    // Unreadable state is no loss.
  }
  const state = ref({ ...defaults, ...saved }) as Ref<State>
  watch(state, () => localStorage.setItem(key, JSON.stringify(state.value)), { deep: true })
  return state
}
