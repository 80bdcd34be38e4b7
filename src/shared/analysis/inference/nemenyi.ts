import normalCdf from '@stdlib/stats-base-dists-normal-cdf'

/** The least gap between two mean ranks that Nemenyi's test calls significant. */
export function criticalDifference(methodCount: number, instanceCount: number, alpha: number): number {
  return rangeQuantile(1 - alpha, methodCount) * Math.sqrt((methodCount * (methodCount + 1)) / (12 * instanceCount))
}

/** The bars of the diagram: the longest stretches of ascending ranks within the critical difference, as positions. */
export function indistinctStretches(ranks: readonly number[], critical: number): [first: number, last: number][] {
  const stretches: [number, number][] = []
  let last = 0
  for (let first = 0; first < ranks.length; first++) {
    const reached = last
    while (last + 1 < ranks.length && ranks[last + 1] - ranks[first] < critical) last++
    if (last > reached && last > first) stretches.push([first, last])
  }
  return stretches
}

/** Of the studentized range with infinite degrees of freedom, which printed tables give only for a few methods. */
function rangeQuantile(probability: number, count: number): number {
  let [low, high] = [0, 20]
  while (high - low > 1e-10) {
    const middle = (low + high) / 2
    if (rangeCdf(middle, count) < probability) low = middle
    else high = middle
  }
  return low
}

/** The chance that `count` standard normal values span at most `range`, integrated over the greatest of them. */
function rangeCdf(range: number, count: number): number {
  const step = 1 / 16
  let area = 0
  for (let top = -9; top <= 9; top += step) {
    area += Math.exp(-(top ** 2) / 2) * (normalCdf(top, 0, 1) - normalCdf(top - range, 0, 1)) ** (count - 1)
  }
  return (count * area * step) / Math.sqrt(2 * Math.PI)
}
