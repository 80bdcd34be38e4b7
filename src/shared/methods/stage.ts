import type { Instance } from '../problem/instance'
import type { Random } from '../random'
import type { MipSolver } from './mip-solver'

export interface NumericParameter {
  readonly type: 'integer' | 'number'
  readonly default: number
  readonly min: number
  readonly max: number
  readonly help: string
}

export type Parameter =
  NumericParameter | { readonly type: 'boolean'; readonly default: boolean; readonly help: string }

export type ParameterValues = Readonly<Record<string, number | boolean>>

export type Phase = 'construction' | 'redundancy' | 'improvement' | 'metaheuristic' | 'solver'

export interface Relaxation {
  /** Each column's value at the optimum. */
  readonly values: Float64Array
  /** Each row's dual value. */
  readonly multipliers: Float64Array
}

/** Solves the LP relaxation, or returns null when the seconds run out first. */
export type LpSolver = (instance: Instance, seconds: number) => Relaxation | null

export interface Solvers {
  readonly lp: LpSolver
  readonly mip: MipSolver
}

/** What a stage reads from its run and reports to it. */
export interface Search {
  /** The cheapest cover so far: on entry, the one to start from. Empty until there is one. Never write to it. */
  readonly bestColumns: Int32Array
  /** Infinity until there is a cover. */
  readonly bestCost: number
  /** The best lower bound so far; 0 until one is raised. */
  readonly bound: number
  /** Reports a valid cover, which is copied and kept unless it costs more than the best. True if it costs less. */
  offer(columns: ArrayLike<number>, iteration: number): boolean
  /** Adds a point to the history; cheap enough for every iteration of a simple heuristic. */
  record(iteration: number, currentCost: number, temperature?: number): void
  /** Reports a lower bound that holds for the whole instance. A bound of `bestCost` is a proof of optimality. */
  raiseBound(bound: number): void
  /** True at the time limit, at the target and once the best cover is proved optimal. Reads the clock. */
  shouldStop(): boolean
  /** Infinity without a time limit. */
  secondsLeft(): number
  /** Leaves a sentence on the run for the user to read. */
  remark(message: string): void
}

export interface StageContext {
  readonly instance: Instance
  readonly random: Random
  readonly search: Search
  /** Only those named in the stage's `needs` are loaded. */
  readonly solvers: Solvers
  /** This thread's number from 0, and how many run the stage. Their covers and bounds arrive in `shouldStop`. */
  readonly thread: { readonly index: number; readonly count: number }
}

export interface Stage<Values = ParameterValues> {
  readonly name: string
  readonly title: string
  readonly description: string
  /** Construction and solver stages can start a chain; the others need a cover. */
  readonly phase: Phase
  /** False when the seed has no effect. */
  readonly random: boolean
  readonly parameters: Readonly<Record<string, Parameter>>
  readonly needs?: readonly (keyof Solvers)[]
  /** Seconds that the stage gets when the run has no time limit. */
  readonly defaultSeconds?: number
  run(context: StageContext, values: Values): void
}

type ValuesOf<Declared extends Record<string, Parameter>> = {
  readonly [Name in keyof Declared]: Declared[Name]['type'] extends 'boolean' ? boolean : number
}

/** Types a stage's `run` by the parameters that it declares. */
export function defineStage<const Declared extends Record<string, Parameter>>(
  stage: Stage<ValuesOf<Declared>> & { readonly parameters: Declared },
): Stage {
  return stage as Stage
}

export function buildsCover(stage: Stage): boolean {
  return stage.phase === 'construction' || stage.phase === 'solver'
}
