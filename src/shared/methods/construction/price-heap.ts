import { columnSize, type Instance } from '../../problem/instance'
import { comparePrices } from './price'

/** The non-empty columns, lowest last-known price on top. */
export class PriceHeap {
  private readonly costs: Float64Array
  private readonly columns: Int32Array
  private readonly gains: Int32Array
  private size = 0

  constructor(instance: Instance) {
    this.costs = instance.costs
    this.columns = new Int32Array(instance.columnCount)
    this.gains = new Int32Array(instance.columnCount)
    for (let column = 0; column < instance.columnCount; column++) {
      this.gains[column] = columnSize(instance, column)
      if (this.gains[column] > 0) this.columns[this.size++] = column
    }
    for (let at = (this.size >> 1) - 1; at >= 0; at--) this.sink(at)
  }

  top(): number {
    return this.columns[0]
  }

  topGain(): number {
    return this.gains[this.columns[0]]
  }

  repriceTop(gain: number): void {
    this.gains[this.columns[0]] = gain
    this.sink(0)
  }

  pop(): void {
    this.columns[0] = this.columns[--this.size]
    this.sink(0)
  }

  private sink(at: number): void {
    const { columns } = this
    const column = columns[at]
    for (let child = 2 * at + 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && this.precedes(columns[child + 1], columns[child])) child++
      if (!this.precedes(columns[child], column)) break
      columns[at] = columns[child]
      at = child
    }
    columns[at] = column
  }

  private precedes(first: number, second: number): boolean {
    return comparePrices(this.costs, first, this.gains[first], second, this.gains[second]) < 0
  }
}
