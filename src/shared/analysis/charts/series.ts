const MOST_POINTS = 200

/** An evenly spaced sample that keeps the first and the last. */
export function thinned<Item>(items: Item[], limit = MOST_POINTS): Item[] {
  if (items.length <= limit) return items
  return Array.from({ length: limit }, (_, at) => items[Math.round((at * (items.length - 1)) / (limit - 1))])
}

/** The corners of a rising staircase: at each distinct value, the fraction of `total` that is at or under it. */
export function cumulativeSteps(sorted: readonly number[], total: number): { x: number; fraction: number }[] {
  return thinned(sorted.flatMap((x, at) => (sorted[at + 1] === x ? [] : [{ x, fraction: (at + 1) / total }])))
}
