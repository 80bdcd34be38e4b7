import type { Instance } from './instance'

/** A set of columns and what follows from it, kept current in time proportional to the size of each changed column. */
export class Cover {
  /** Every column: the first `size` are in the cover, the rest outside. */
  readonly order: Int32Array
  readonly timesCovered: Int32Array
  /** For each column of the cover, the number of rows that it alone covers. */
  readonly soleRowCount: Int32Array
  size = 0
  /** A running sum, which drifts with fractional costs: `costOf` gives the one to report. */
  cost = 0
  uncoveredCount: number
  private readonly position: Int32Array
  /** XOR of each row's covering columns, which names the column when there is only one. */
  private readonly coveringXor: Int32Array

  constructor(
    readonly instance: Instance,
    columns: ArrayLike<number> = [],
  ) {
    this.order = new Int32Array(instance.columnCount)
    for (let column = 0; column < instance.columnCount; column++) this.order[column] = column
    this.position = this.order.slice()
    this.timesCovered = new Int32Array(instance.rowCount)
    this.coveringXor = new Int32Array(instance.rowCount)
    this.soleRowCount = new Int32Array(instance.columnCount)
    this.uncoveredCount = instance.rowCount
    this.assign(columns)
  }

  has(column: number): boolean {
    return this.position[column] < this.size
  }

  isRedundant(column: number): boolean {
    return this.soleRowCount[column] === 0
  }

  /** A view that the next change invalidates. Columns stand in the order added until one is removed. */
  columns(): Int32Array {
    return this.order.subarray(0, this.size)
  }

  /** The number of uncovered rows that the column covers. */
  gain(column: number): number {
    const { columnStart, columnRows } = this.instance
    let gain = 0
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      if (this.timesCovered[columnRows[at]] === 0) gain++
    }
    return gain
  }

  add(column: number): void {
    const { costs, columnStart, columnRows } = this.instance
    this.place(column, this.size++)
    this.cost += costs[column]
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      const row = columnRows[at]
      const before = this.timesCovered[row]++
      if (before === 0) {
        this.uncoveredCount--
        this.soleRowCount[column]++
      } else if (before === 1) this.soleRowCount[this.coveringXor[row]]--
      this.coveringXor[row] ^= column
    }
  }

  remove(column: number): void {
    const { costs, columnStart, columnRows } = this.instance
    this.place(column, --this.size)
    this.cost -= costs[column]
    this.soleRowCount[column] = 0
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
      const row = columnRows[at]
      const after = --this.timesCovered[row]
      this.coveringXor[row] ^= column
      if (after === 0) this.uncoveredCount++
      else if (after === 1) this.soleRowCount[this.coveringXor[row]]++
    }
  }

  /** Replaces the columns, which must not be a view of this cover's own. */
  assign(columns: ArrayLike<number>): void {
    while (this.size > 0) this.remove(this.order[this.size - 1])
    this.cost = 0
    for (let at = 0; at < columns.length; at++) this.add(columns[at])
  }

  private place(column: number, position: number): void {
    const displaced = this.order[position]
    this.order[this.position[column]] = displaced
    this.position[displaced] = this.position[column]
    this.order[position] = column
    this.position[column] = position
  }
}
