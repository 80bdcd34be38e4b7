import incompleteGamma from '@stdlib/math-base-special-gammainc'
import { sum } from '../descriptive'
import { midRanks, type Measured } from '../measured'

export interface FriedmanTest {
  meanRanks: number[]
  /** Corrected for ties. Null with one method, with one instance, or when every instance is a tie. */
  chiSquare: number | null
  p: number | null
}

/** Takes one row for each instance, at least one, with a value for each method. */
export function friedmanTest(rows: readonly Measured[][]): FriedmanTest {
  const ranked = rows.map(midRanks)
  const methodCount = rows[0].length
  const meanRanks = rows[0].map((_, method) => sum(ranked.map(({ ranks }) => ranks[method])) / rows.length)
  const untied = rows.length * (methodCount ** 3 - methodCount) - sum(ranked.map(({ tieTerm }) => tieTerm))
  if (rows.length < 2 || untied === 0) return { meanRanks, chiSquare: null, p: null }

  const scatter = sum(meanRanks.map((rank) => (rank - (methodCount + 1) / 2) ** 2))
  const chiSquare = (12 * rows.length ** 2 * (methodCount - 1) * scatter) / untied
  // The upper tail directly: one minus the distribution function would be 0 below 1e-16.
  return { meanRanks, chiSquare, p: incompleteGamma(chiSquare / 2, (methodCount - 1) / 2, true, true) }
}
