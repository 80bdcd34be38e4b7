/**
 * The dense inverse of the part of a basis that matters: basic columns by tight rows. In set covering that part is
 * far smaller than the whole basis, and an explicit inverse can be saved and restored for less than one pivot.
 * Line `p` holds the change in the `p`th basic column for a unit of surplus in each tight row.
 */
export class BasisInverse {
  size = 0
  readonly stride: number
  readonly entries: Float64Array

  constructor(readonly capacity: number) {
    // A pivot appends before it deletes. An odd stride spreads the lines over the cache.
    this.stride = (capacity + 1) | 1
    this.entries = new Float64Array(this.stride * (capacity + 1))
  }

  addLineTo(target: Float64Array, line: number, factor = 1): void {
    const { entries, size } = this
    const offset = line * this.stride
    for (let place = 0; place < size; place++) target[place] += factor * entries[offset + place]
  }

  addPlaceTo(target: Float64Array, place: number, factor: number): void {
    const { entries, size, stride } = this
    for (let line = 0; line < size; line++) target[line] += factor * entries[line * stride + place]
  }

  /**
   * Subtracts `factors[line]` times a sparse vector from each line, and leaves the line's earlier dot product with
   * the vector in `products`. The solver spends most of its time here.
   */
  eliminate(
    factors: Float64Array,
    places: Int32Array,
    values: Float64Array,
    count: number,
    products: Float64Array,
  ): void {
    const { entries, size, stride } = this
    for (let line = 0; line < size; line++) {
      const offset = line * stride
      const factor = factors[line]
      let product = 0
      if (factor === 0) {
        for (let at = 0; at < count; at++) product += entries[offset + places[at]] * values[at]
      } else {
        for (let at = 0; at < count; at++) {
          const index = offset + places[at]
          const entry = entries[index]
          const value = values[at]
          product += entry * value
          entries[index] = entry - factor * value
        }
      }
      products[line] = product
    }
  }

  setLine(line: number, source: Float64Array, factor: number): void {
    const { entries, size } = this
    const offset = line * this.stride
    for (let place = 0; place < size; place++) entries[offset + place] = factor * source[place]
  }

  setPlace(place: number, source: Float64Array): void {
    const { entries, size, stride } = this
    for (let line = 0; line < size; line++) entries[line * stride + place] = source[line]
  }

  set(line: number, place: number, value: number): void {
    this.entries[line * this.stride + place] = value
  }

  /** Moves the last line and the last place into the gaps. */
  delete(line: number, place: number): void {
    const { entries, stride } = this
    const last = --this.size
    entries.copyWithin(line * stride, last * stride, last * stride + last + 1)
    for (let other = 0; other < last; other++) entries[other * stride + place] = entries[other * stride + last]
  }

  saveTo(packed: Float64Array): void {
    const { entries, size, stride } = this
    for (let line = 0; line < size; line++)
      packed.set(entries.subarray(line * stride, line * stride + size), line * size)
  }

  restoreFrom(packed: Float64Array, size: number): void {
    this.size = size
    for (let line = 0; line < size; line++) {
      this.entries.set(packed.subarray(line * size, (line + 1) * size), line * this.stride)
    }
  }
}
