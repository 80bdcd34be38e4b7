/** A value and the rounding error that it may carry. Values within each other's noise are equal. */
export interface Measured {
  value: number
  noise: number
}

/** Some hundreds of roundings: more than adding a cover's costs in another order gives, less than any real gap. */
const RELATIVE_NOISE = 1e-13

/** `origin` is what was subtracted to get the value, since its rounding error remains. */
export function measured(value: number, origin = 0): Measured {
  return { value, noise: RELATIVE_NOISE * (Math.abs(value) + origin) }
}

export function difference(first: Measured, second: Measured): Measured {
  const value = areEqual(first, second) ? 0 : first.value - second.value
  return { value, noise: first.noise + second.noise }
}

export function areEqual(first: Measured, second: Measured): boolean {
  return Math.abs(first.value - second.value) <= first.noise + second.noise
}

export function isCheaper(cost: number, other: number): boolean {
  return difference(measured(cost), measured(other)).value < 0
}

/** Ranks from 1, equal values sharing their mean rank; and the sum of t³ − t over the groups of t equal values. */
export function midRanks(values: readonly Measured[]): { ranks: number[]; tieTerm: number } {
  const order = values.map((_, at) => at).sort((first, second) => values[first].value - values[second].value)
  const ranks = new Array<number>(values.length)
  let tieTerm = 0
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && areEqual(values[order[start]], values[order[end]])) end++
    for (let at = start; at < end; at++) ranks[order[at]] = (start + 1 + end) / 2
    tieTerm += (end - start) ** 3 - (end - start)
  }
  return { ranks, tieTerm }
}
