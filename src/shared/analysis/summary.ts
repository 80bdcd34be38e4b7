import { ascending, mean, meanOfPresent, present, quantile, standardDeviation } from './descriptive'
import { isCheaper } from './measured'
import type { Ranking } from './ranking'
import { fractionImproved, type ScoredRun, type Scores } from './scores'

/** One method, over the instances that it has. `mean` to `worst` are of the metric, seeds averaged first. */
export interface MethodSummary {
  method: string
  /** Whether any of its runs came from elsewhere. */
  imported: boolean
  instances: number
  runs: number
  mean: number
  median: number
  standardDeviation: number | null
  best: number
  worst: number
  /** Instances on which a run reached the best-known cost or proved its own optimal. */
  optimaHit: number
  /** Of one run. */
  meanSeconds: number | null
  /** Of instances on which the chain ends cheaper than the cover that it began with. */
  fractionImproved: number | null
  meanRank: number | null
}

export function summarise(scores: Scores, ranking: Ranking): MethodSummary[] {
  const meanRanks = new Map(ranking.ranks.map(({ method, meanRank }) => [method, meanRank]))
  return scores.methods.map((method, at) => {
    const values = ascending(present(scores.values[at]))
    const runsByInstance = scores.runs[at]
    const runs = runsByInstance.flat()
    return {
      method,
      imported: runs.some((run) => run.imported),
      instances: values.length,
      runs: runs.length,
      mean: mean(values),
      median: quantile(values, 0.5),
      standardDeviation: values.length > 1 ? standardDeviation(values) : null,
      best: values[0],
      worst: values[values.length - 1],
      optimaHit: runsByInstance.filter((seeds) => seeds.some(hitsOptimum)).length,
      meanSeconds: meanOfPresent(runsByInstance.map((seeds) => meanOfPresent(seeds.map((run) => run.seconds)))),
      fractionImproved: fractionImproved(runsByInstance, (run) => run.startCost),
      meanRank: meanRanks.get(method) ?? null,
    }
  })
}

function hitsOptimum(run: ScoredRun): boolean {
  return run.optimal || (run.bestKnown !== null && !isCheaper(run.bestKnown, run.cost))
}
