import type { ParameterValues } from './methods/stage'

export const RUN_STATUSES = ['queued', 'running', 'done', 'stopped', 'failed'] as const
export type RunStatus = (typeof RUN_STATUSES)[number]

/** Where an instance's best-known cost comes from. `database` is the cheapest stored run, for want of anything better. */
export type ReferenceSource = 'literature' | 'user' | 'database'

/** A run without its cover and history: a row of the Runs view, of an export, and of a comparison. */
export interface RunRow {
  id: number
  experimentId: number
  experiment: string
  instanceId: number
  /** Unique among instances. */
  instance: string
  family: string
  /** As `spellMethod` gives it; any text for an imported run. */
  method: string
  /** Every parameter, defaults included, as `listParameters` gives them; none for an imported run. */
  parameters: ParameterValues
  /** Null only for an imported run. */
  seed: number | null
  status: RunStatus
  startCost: number | null
  cost: number | null
  /** From the literature or the user; null when neither gives one. */
  bestKnown: number | null
  /** What `deviation` is measured from: `bestKnown`, or else the cheapest stored run of the instance. */
  reference: number | null
  referenceSource: ReferenceSource
  /** Percent. */
  deviation: number | null
  bound: number | null
  optimal: boolean
  seconds: number | null
  secondsToBest: number | null
  /** Why it failed or stopped, or a stage's remark. */
  message: string | null
  /** A result from elsewhere, not computed here. */
  imported: boolean
  tags: string[]
  notes: string
  /** Milliseconds since 1970: when it finished, or else was queued. */
  date: number
}

/** One set of a cover, in the user's words. */
export interface ChosenSet {
  /** From 1. */
  column: number
  name: string | null
  cost: number
  size: number
  /** The elements that no other chosen set covers: names, or numbers from 1. */
  aloneCovers: string[]
}
