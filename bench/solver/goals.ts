import { sum } from '../../src/shared/analysis/descriptive'
import { runMethod } from './contenders'
import type { Goal, Group } from './groups'
import { duration, printTable } from '../markdown'

/** How surely and how soon `auto` reaches each group's goals. */
export async function benchGoals(groups: readonly Group[], seeds: number): Promise<void> {
  const rows: string[][] = []
  for (const group of groups) for (const goal of group.goals) rows.push(await measure(group, goal, seeds))
  printTable(
    'Time to a good cover',
    `\`auto\` with seeds 1 to ${seeds}, stopped at the goal. A run that misses it counts with its whole time limit.`,
    ['Instances', 'Goal', 'Runs that reach it', 'Mean time, summed over the instances', 'Slowest run'],
    rows,
  )
}

async function measure({ title, cases }: Group, { percent, seconds }: Goal, seeds: number): Promise<string[]> {
  const times: number[] = []
  let reached = 0
  for (const { instance, bestKnown } of cases) {
    const target = Math.floor(bestKnown * (1 + percent / 100))
    for (let seed = 1; seed <= seeds; seed++) {
      const outcome = await runMethod('auto', instance, seconds, { seed, target })
      times.push(outcome.cost <= target ? outcome.secondsToBest : outcome.seconds)
      if (outcome.cost <= target) reached++
    }
  }
  return [
    `${title} (${cases.length})`,
    `${percent > 0 ? `within ${percent} %` : 'best known'} in ${seconds} s`,
    `${reached} of ${times.length}`,
    duration(sum(times) / seeds),
    duration(Math.max(...times)),
  ]
}
