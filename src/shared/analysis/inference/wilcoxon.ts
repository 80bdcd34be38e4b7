import normalCdf from '@stdlib/stats-base-dists-normal-cdf'
import { sum } from '../descriptive'
import { midRanks, type Measured } from '../measured'

/** All p-values are two-tailed. */
export interface WilcoxonTest {
  /** The smaller of the two rank sums. */
  statistic: number
  /** Whether the negative differences have the greater rank sum. */
  favoursFirst: boolean
  /** What R's `wilcox.test` has long reported: exact for under 50 differences without zeros or ties, else normal. */
  conventionalP: number
  /** Given the ranks, ties included; null beyond `MOST_EXACT_PAIRS`. */
  exactP: number | null
  /** With the variance corrected for ties, and a continuity correction. */
  normalP: number
}

/** The exact distribution takes cubic time, and by this size the approximation is close. */
const MOST_EXACT_PAIRS = 100
const CONVENTIONAL_EXACT_LIMIT = 50

/** The signed-rank test. Zero differences are dropped; null when no other is left. */
export function wilcoxonTest(differences: readonly Measured[]): WilcoxonTest | null {
  const nonzero = differences.filter(({ value }) => value !== 0)
  const count = nonzero.length
  if (count === 0) return null
  const { ranks, tieTerm } = midRanks(nonzero.map(({ value, noise }) => ({ value: Math.abs(value), noise })))
  const total = (count * (count + 1)) / 2
  const positive = sum(ranks.filter((_, at) => nonzero[at].value > 0))
  const statistic = Math.min(positive, total - positive)

  const variance = (total * (2 * count + 1)) / 12 - tieTerm / 48
  const normalP = Math.min(1, 2 * normalCdf(statistic + 0.5, total / 2, Math.sqrt(variance)))
  const exactP = count <= MOST_EXACT_PAIRS ? Math.min(1, 2 * chanceOfAtMost(statistic, ranks)) : null
  const isPlain = tieTerm === 0 && count === differences.length && count < CONVENTIONAL_EXACT_LIMIT
  const conventionalP = isPlain && exactP !== null ? exactP : normalP
  return { statistic, favoursFirst: positive < total / 2, conventionalP, exactP, normalP }
}

/** The chance that ranks picked by coin tosses sum to at most `limit`. Doubling makes mid-ranks whole. */
function chanceOfAtMost(limit: number, ranks: readonly number[]): number {
  const ways = new Float64Array(2 * limit + 1)
  ways[0] = 1
  for (const rank of ranks) {
    const step = 2 * rank
    for (let total = ways.length - 1; total >= step; total--) ways[total] += ways[total - step]
  }
  return ways.reduce((all, some) => all + some) / 2 ** ranks.length
}
