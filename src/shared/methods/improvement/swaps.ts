import type { Cover } from '../../problem/cover'
import { columnSize, rowSize } from '../../problem/instance'

/** Finds the outside columns that cover every row which one column of the cover alone covers. */
export class SwapFinder {
  /** The last `find`'s columns, ascending. */
  readonly found: Int32Array
  private readonly isSoleRow: Uint8Array

  constructor(private readonly cover: Cover) {
    this.found = new Int32Array(cover.instance.columnCount)
    this.isSoleRow = new Uint8Array(cover.instance.rowCount)
  }

  /** Returns how many there are. The column must not be redundant. */
  find(column: number): number {
    const { cover, isSoleRow } = this
    const { instance } = cover
    const { columnStart, columnRows, rowStart, rowColumns } = instance
    const needed = cover.soleRowCount[column]

    // Every replacement lies on each sole row, so the shortest of them lists all the candidates.
    let shortest = -1
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      const row = columnRows[at]
      if (cover.timesCovered[row] !== 1) continue
      isSoleRow[row] = 1
      if (shortest < 0 || rowSize(instance, row) < rowSize(instance, shortest)) shortest = row
    }

    let count = 0
    for (let at = rowStart[shortest]; at < rowStart[shortest + 1]; at++) {
      const candidate = rowColumns[at]
      if (candidate === column || columnSize(instance, candidate) < needed) continue
      if (needed === 1 || this.soleRowsIn(candidate) === needed) this.found[count++] = candidate
    }
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) isSoleRow[columnRows[at]] = 0
    return count
  }

  /** The cheapest of the first `count` found. */
  cheapest(count: number): number {
    const { costs } = this.cover.instance
    let best = this.found[0]
    for (let at = 1; at < count; at++) if (costs[this.found[at]] < costs[best]) best = this.found[at]
    return best
  }

  private soleRowsIn(column: number): number {
    const { columnStart, columnRows } = this.cover.instance
    let count = 0
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) count += this.isSoleRow[columnRows[at]]
    return count
  }
}
