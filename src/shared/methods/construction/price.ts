import type { Cover } from '../../problem/cover'

/** Negative when the first column's cost per gained row is lower; ties go to the lower column number. */
export function comparePrices(
  costs: Float64Array,
  first: number,
  firstGain: number,
  second: number,
  secondGain: number,
): number {
  return costs[first] * secondGain - costs[second] * firstGain || first - second
}

/** Covers an uncovered row with its lowest-priced column. */
export function coverRow(cover: Cover, row: number): void {
  const { costs, rowStart, rowColumns } = cover.instance
  let best = -1
  let bestGain = 0
  for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
    const column = rowColumns[at]
    const gain = cover.gain(column)
    if (best < 0 || comparePrices(costs, column, gain, best, bestGain) < 0) {
      best = column
      bestGain = gain
    }
  }
  cover.add(best)
}
