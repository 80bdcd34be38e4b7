// Each of these takes at least one value, unless it says otherwise.

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

/** Summed as offsets from the first value, so that the mean of equal values is exactly that value. */
export function mean(values: readonly number[]): number {
  return values[0] + values.reduce((total, value) => total + (value - values[0]), 0) / values.length
}

/** The mean of the values that are there, or null if none is. */
export function meanOfPresent(values: readonly (number | null)[]): number | null {
  const numbers = present(values)
  return numbers.length ? mean(numbers) : null
}

export function present<Value>(values: readonly (Value | null)[]): Value[] {
  return values.filter((value): value is Value => value !== null)
}

export function least(values: readonly number[]): number {
  return values.reduce((first, second) => Math.min(first, second))
}

export function greatest(values: readonly number[]): number {
  return values.reduce((first, second) => Math.max(first, second))
}

export function ascending(values: Iterable<number>): number[] {
  return [...values].sort((first, second) => first - second)
}

/** Interpolated, as Excel's QUARTILE.INC and R's default are. */
export function quantile(sorted: readonly number[], fraction: number): number {
  const position = (sorted.length - 1) * fraction
  const below = sorted[Math.floor(position)]
  return below + (sorted[Math.ceil(position)] - below) * (position % 1)
}

/** Of a sample of at least two values. */
export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values)
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1))
}

/** Groups keep the order in which their keys first appear. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}
