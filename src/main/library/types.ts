// The published types, which import nothing so that they can ship as one file. They are kept for good: only add to them.

/** A covering problem, made by `readInstance` or `createInstance`. */
export interface Instance {
  /** The number of elements to cover. */
  readonly rows: number
  /** The number of sets. */
  readonly columns: number
  readonly nonzeros: number
  /** What the reader skipped or assumed. */
  readonly warnings: readonly string[]
}

/** Answers to what a file leaves open, as the flags of the same names give them. */
export interface ReadOptions {
  format?:
    | 'orlib'
    | 'rail'
    | 'lines'
    | 'pace'
    | 'fimi'
    | 'steiner'
    | 'json'
    | 'sets'
    | 'pairs'
    | 'matrix'
    | 'distances'
    | 'mps'
  sheet?: string
  setsIn?: 'rows' | 'columns'
  radius?: number
  decimal?: 'point' | 'comma'
  dropUncovered?: boolean
}

export interface SetDescription {
  name?: string
  /** 1 if absent. */
  cost?: number
  elements: readonly (string | number)[]
}

export interface SolveOptions {
  /** A chain of stages, such as `ch2+ih3`; `auto` if absent. */
  method?: string
  /** 42 if absent. */
  seed?: number
  /** Seconds; if absent, `auto` takes at most 10. */
  timeLimit?: number
  /** Stop on reaching this cost. */
  target?: number
}

export interface Solution {
  cost: number
  /** The chosen sets, from 1, ascending. */
  columns: number[]
  /** Their names, if the problem has any. */
  sets: string[] | null
  /** No cover costs less; null if the method gives no bound. */
  bound: number | null
  /** True only with a proof. */
  optimal: boolean
  seconds: number
  secondsToBest: number
}
