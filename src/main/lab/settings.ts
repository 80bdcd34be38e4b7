import os from 'node:os'
import type { Settings } from '../../shared/api'
import { dialectForLocale, type Dialect } from '../../shared/export/csv'
import type { Store } from '../store/store'

export function settingsOf(store: Store): Settings {
  const defaults: Settings = { workers: os.availableParallelism(), dialect: null, theme: 'system', presets: [] }
  return { ...defaults, ...store.setting<Partial<Settings>>('preferences') }
}

/** Stores only what the user has changed, so that the pool's default size follows the machine. */
export function updateSettings(store: Store, change: Partial<Settings>): void {
  store.setSetting('preferences', { ...store.setting<Partial<Settings>>('preferences'), ...change })
}

export function preferredDialect(store: Store): Dialect {
  return settingsOf(store).dialect ?? systemDialect()
}

export function systemDialect(): Dialect {
  const { LC_ALL, LC_NUMERIC, LANG } = process.env
  return dialectForLocale(LC_ALL || LC_NUMERIC || LANG || new Intl.NumberFormat().resolvedOptions().locale)
}
