import { plainTable, type PlainTable } from '../../export/table'
import { ascending, least, present } from '../descriptive'
import { isCheaper } from '../measured'
import type { Scores } from '../scores'
import { cumulativeSteps } from './series'

export interface PerformanceProfiles {
  /** Staircases: the fraction of instances on which the method is within `ratio` of the cheapest method. */
  series: { method: string; points: { ratio: number; fraction: number }[] }[]
  table: PlainTable
}

/** Dolan and Moré's profiles of mean cost. A method never reaches an instance that it lacks. */
export function performanceProfiles({ methods, instances, values }: Scores): PerformanceProfiles {
  const cheapest = instances.map((_, at) => least(present(values.map((costs) => costs[at]))))
  const ratios = values.map((costs) => ascending(present(costs.map((cost, at) => ratioOf(cost, cheapest[at])))))
  const widest = ratios.reduce((most, sorted) => Math.max(most, sorted.at(-1) ?? 1), 1)

  const series = methods.map((method, at) => {
    const points = cumulativeSteps(ratios[at], instances.length).map(({ x, fraction }) => ({ ratio: x, fraction }))
    // Every staircase spans the whole axis.
    if (points.at(0)?.ratio !== 1) points.unshift({ ratio: 1, fraction: 0 })
    const last = points[points.length - 1]
    if (last.ratio < widest) points.push({ ...last, ratio: widest })
    return { method, points }
  })
  const table = plainTable({
    title: 'Performance profiles of cost',
    columns: [{ name: 'method' }, { name: 'ratio', digits: 4 }, { name: 'fraction', digits: 3 }],
    rows: series.flatMap(({ method, points }) => points.map(({ ratio, fraction }) => [method, ratio, fraction])),
  })
  return { series, table }
}

function ratioOf(cost: number | null, cheapest: number): number | null {
  if (cost === null) return null
  if (!isCheaper(cheapest, cost)) return 1
  return cheapest > 0 ? cost / cheapest : null
}
