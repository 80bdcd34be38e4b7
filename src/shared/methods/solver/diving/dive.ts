import { costOf, countCoverage } from '../../../problem/check'
import type { Random } from '../../../random'
import { Ascent } from '../bound/ascent'
import { coreOf, type Pricing } from '../bound/pricing'
import type { Task } from '../effort'
import { indicesWhere, type Subproblem } from '../reduction/subproblem'
import { greedyCover } from './greedy'

export interface DiveSettings {
  /** Ascent steps after each fixing. */
  readonly steps: number
  /** The share of a cover's columns that one fixing takes. */
  readonly fixing: number
}

export const DIVE_DEFAULTS: DiveSettings = { steps: 100, fixing: 0.08 }

/** A dive prices only this many columns for each row. */
const POOL_COLUMNS_PER_ROW = 40

/** Dives again and again: first from nothing, then keeping ever more of the best cover until that stops paying. */
export function* diveRepeatedly(root: Pricing, random: Random, settings: DiveSettings, dives = Infinity): Task {
  const { search } = root.problem.incumbent
  const pool = coreOf(root, POOL_COLUMNS_PER_ROW, random)
  let keptShare = 0
  for (let count = 0; count < dives; count++) {
    const before = search.bestCost
    const kept = soundestColumns(root, keptShare, random).map((column) => root.problem.columnIn(pool, column))
    const rest = pool.restrict({ fixed: kept.filter((column) => column >= 0) })!
    const multipliers = rest.rowValuesFrom(root.problem, root.multipliers)
    yield* dive(rest, count === 0 ? multipliers : shaken(multipliers, random), random, settings)
    if (search.bestCost < before) keptShare = 0.3
    else keptShare = keptShare > 0.7 ? 0 : Math.max(0.3, keptShare * 1.15)
    yield
  }
}

/** Fixes the columns that the relaxation is surest of and re-optimises the rest, until it cannot beat the best cover. */
function* dive(problem: Subproblem, multipliers: Float64Array, random: Random, settings: DiveSettings): Task {
  let cheapest = Infinity
  while (problem.instance.rowCount > 0) {
    const ascent = new Ascent(problem, multipliers, 0.1, random)
    for (let round = 0; round < 2; round++) {
      ascent.round(Math.ceil(settings.steps / 2))
      yield
    }
    const { core, volume } = ascent
    const cover = greedyCover(core, volume.multipliers)
    core.offer(cover)
    cheapest = Math.min(cheapest, core.fixedCost + costOf(core.instance, cover))
    if (ascent.best.bound > problem.ceiling()) break

    const surest = surestColumns(core, volume.usage, Math.ceil(settings.fixing * cover.length))
    const fixed = (surest.length > 0 ? surest : [cover[0]]).map((column) => core.columnIn(problem, column))
    const rest = problem.restrict({ fixed })!
    multipliers = rest.rowValuesFrom(problem, volume.multipliers)
    problem = rest
  }
  if (problem.instance.rowCount === 0) problem.offer([])
  if (cheapest < Infinity) problem.incumbent.record(cheapest)
}

/** The most used columns, passing over those that share a row with a surer one. */
function surestColumns({ instance }: Subproblem, usage: Float64Array, count: number): number[] {
  const { columnStart, columnRows } = instance
  const used = indicesWhere(usage.length, (column) => usage[column] > 0.1)
  const taken = new Uint8Array(instance.rowCount)
  const surest: number[] = []
  for (const column of used.sort((one, other) => usage[other] - usage[one])) {
    if (surest.length >= count && usage[column] < 0.97) break
    const rows = columnRows.subarray(columnStart[column], columnStart[column + 1])
    if (usage[column] < 0.8 && rows.some((row) => taken[row])) continue
    for (const row of rows) taken[row] = 1
    surest.push(column)
  }
  return surest
}

/** A share of the best cover: the columns least to blame for its distance from the bound. */
function soundestColumns({ problem, multipliers, reducedCosts }: Pricing, share: number, random: Random): number[] {
  const { columnStart, columnRows } = problem.instance
  const columns = problem.bestColumns()
  const timesCovered = countCoverage(problem.instance, columns)
  const blamed = columns.map((column) => {
    let blame = Math.max(0, reducedCosts[column])
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      const row = columnRows[at]
      blame += (multipliers[row] * (timesCovered[row] - 1)) / timesCovered[row]
    }
    return { column, blame: (blame + 0.02 * problem.instance.costs[column]) * (0.2 + random.fraction()) }
  })
  blamed.sort((one, other) => one.blame - other.blame)
  return blamed.slice(0, Math.floor(share * columns.length)).map(({ column }) => column)
}

function shaken(multipliers: Float64Array, random: Random): Float64Array {
  return multipliers.map((multiplier) => multiplier * (0.9 + 0.2 * random.fraction()))
}
