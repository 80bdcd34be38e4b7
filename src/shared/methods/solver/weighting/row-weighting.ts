import { costOf } from '../../../problem/check'
import type { Random } from '../../../random'
import { coreOf, type Pricing } from '../bound/pricing'
import { greedyCover } from '../diving/greedy'
import type { Task } from '../effort'
import type { Subproblem } from '../reduction/subproblem'
import { WeightedCover } from './weighted-cover'

export interface WeightingSettings {
  /** Steps without a better cover before the first restart. */
  readonly restart: number
  /** Each restart waits this many times longer. */
  readonly growth: number
  /** The starting weight of a row of average multiplier. */
  readonly guidance: number
}

export const WEIGHTING_DEFAULTS: WeightingSettings = { restart: 10_000, growth: 1.3, guidance: 20 }

const CORE_COLUMNS_PER_ROW = [5, 8, 4, 12]
const WORK_PER_TURN = 50_000

/** Row-weighting local search, restarted from the best cover on cores of several widths. It never ends. */
export function* weightRows(root: Pricing, random: Random, settings: WeightingSettings): Task {
  const { problem, multipliers } = root
  const mean = multipliers.reduce((sum, multiplier) => sum + multiplier, 0) / multipliers.length || 1
  for (let round = 0; ; round++) {
    const perRow = CORE_COLUMNS_PER_ROW[round % CORE_COLUMNS_PER_ROW.length]
    const core = coreOf(root, perRow, random, problem.bestColumns())
    const weights = multipliers.map((multiplier) => 1 + Math.round((settings.guidance * multiplier) / mean))
    const cover = new WeightedCover(core.instance, weights, greedyCover(core, multipliers, core.bestColumns()))
    yield* searchFrom(cover, core, random, settings.restart * settings.growth ** round)
  }
}

function* searchFrom(cover: WeightedCover, core: Subproblem, random: Random, patience: number): Task {
  const { effort, incumbent } = core
  for (let idleSteps = 0; idleSteps < patience;) {
    const steps = cover.search(core.ceiling(), WORK_PER_TURN, random)
    idleSteps += steps
    effort.steps += steps
    if (cover.uncoveredCount === 0) {
      const before = incumbent.search.bestCost
      core.offer(cover.columns())
      if (incumbent.search.bestCost < before) idleSteps = 0
      // The running sum drifts with fractional costs.
      cover.cost = costOf(core.instance, cover.columns())
      cover.work += 20 * core.instance.rowCount
      cover.removeWeakest()
    }
    effort.spend(cover.work)
    cover.work = 0
    yield
  }
  incumbent.record(incumbent.search.bestCost)
}
