import { sum } from '../../src/shared/analysis/descriptive'
import { percentDeviation } from '../../src/shared/problem/bounds'
import { coverlab, loadRivals, type Attempt, type Contender } from './contenders'
import type { Group } from './groups'
import { duration, printTable } from '../markdown'

export interface Limits {
  /** Seconds at which costs are compared. */
  readonly equalTime: number
  /** Seconds for each instance of a provable group. */
  readonly proofTime: number
}

interface Result {
  readonly bestKnown: number
  readonly costAtEqualTime: number
  readonly attempt: Attempt
}

export async function benchRivals(groups: readonly Group[], limits: Limits): Promise<void> {
  const contenders = [coverlab('auto'), coverlab('exact'), ...(await loadRivals())]
  const results: Result[][][] = []
  for (const group of groups) {
    results.push([])
    for (const contender of contenders) results.at(-1)!.push(await compete(contender, group, limits))
  }

  const print = (title: string, note: string, cell: (results: Result[]) => string): void => {
    const rows = groups.map((group, at) => [`${group.title} (${group.cases.length})`, ...results[at].map(cell)])
    printTable(title, note, ['Instances', ...contenders.map(({ name }) => name)], rows)
  }
  const provable = groups.filter((group) => group.provable).map(({ title }) => title)
  const limitsNote = `The limit is ${limits.proofTime} s an instance on ${provable.join('; ')}, and ${limits.equalTime} s on the rest.`
  print(
    'Cost at equal time',
    `Mean percent above the best-known cost with a limit of ${limits.equalTime} s; seed 1.`,
    excess,
  )
  print(
    'Time to the best-known cost',
    `Instances on which it was reached, and the time for those in all. ${limitsNote} glpk.js does not tell when it finds a cover.`,
    timeToBest,
  )
  print('Time to proof', 'Instances proved optimal, and the time for those in all, in the same runs.', timeToProof)
}

async function compete(contender: Contender, group: Group, { equalTime, proofTime }: Limits): Promise<Result[]> {
  const results: Result[] = []
  for (const { instance, bestKnown } of group.cases) {
    const attempt = await contender.attempt(instance, group.provable ? proofTime : equalTime)
    const foundLater = group.provable && (attempt.secondsToBest ?? attempt.seconds) > equalTime
    const { cost } = foundLater ? await contender.attempt(instance, equalTime) : attempt
    results.push({ bestKnown, costAtEqualTime: cost, attempt })
  }
  return results
}

function excess(results: Result[]): string {
  const covered = results.filter(({ costAtEqualTime }) => costAtEqualTime < Infinity)
  if (covered.length === 0) return 'no cover'
  const mean =
    sum(covered.map((result) => percentDeviation(result.costAtEqualTime, result.bestKnown)!)) / covered.length
  const missing = results.length - covered.length
  return `${mean === 0 ? 0 : mean.toFixed(mean < 0.1 ? 3 : 1)}${missing > 0 ? `, no cover on ${missing}` : ''}`
}

function timeToBest(results: Result[]): string {
  return tally(
    results.filter((result) => result.attempt.cost <= result.bestKnown).map(({ attempt }) => attempt.secondsToBest),
  )
}

function timeToProof(results: Result[]): string {
  return tally(results.filter(({ attempt }) => attempt.proved).map(({ attempt }) => attempt.seconds))
}

function tally(times: (number | null)[]): string {
  const known = times.filter((time) => time !== null)
  return known.length > 0 ? `${times.length} in ${duration(sum(known))}` : `${times.length}`
}
