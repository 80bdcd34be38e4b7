import type { Instance } from './instance'

const grains = new WeakMap<Instance, number>()

/** The greatest step of which every cost is a multiple (10, 1, 0.05), or 0 if there is none of six decimals. */
export function costGrain(instance: Instance): number {
  let grain = grains.get(instance)
  if (grain === undefined) grains.set(instance, (grain = findGrain(instance.costs)))
  return grain
}

/** No cover costs between two multiples of the grain. The slack absorbs the rounding errors in `bound`. */
export function roundBoundUp(bound: number, grain: number): number {
  if (grain === 0) return bound
  const steps = bound / grain
  const rounded = Math.ceil(steps - 1e-6 - Math.abs(steps) * 1e-12) * grain
  return Number.isInteger(rounded) ? rounded + 0 : Number(rounded.toPrecision(15))
}

/** The Lagrangian value of any multipliers that are not negative: a bound that trusts no solver's tolerances. */
export function boundFromMultipliers(instance: Instance, multipliers: Float64Array): number {
  const { costs, columnStart, columnRows } = instance
  let bound = multipliers.reduce((sum, multiplier) => sum + multiplier, 0)
  for (let column = 0; column < instance.columnCount; column++) {
    let reducedCost = costs[column]
    for (let at = columnStart[column]; at < columnStart[column + 1]; at++) reducedCost -= multipliers[columnRows[at]]
    if (reducedCost < 0) bound += reducedCost
  }
  return bound
}

/** Percent above the reference. From a reference of 0 only a cost of 0 has one. */
export function percentDeviation(cost: number | null, reference: number | null): number | null {
  if (cost === null || reference === null) return null
  if (reference === 0) return cost === 0 ? 0 : null
  return (100 * (cost - reference)) / reference
}

/** The percentage of the cost that the bound leaves in doubt. */
export function percentGap(run: { cost: number | null; bound: number | null; optimal: boolean }): number | null {
  if (run.cost === null || run.bound === null) return null
  return run.optimal || run.cost === 0 ? 0 : (100 * (run.cost - run.bound)) / run.cost
}

function findGrain(costs: Float64Array): number {
  for (let scale = 1; scale <= 1e6; scale *= 10) {
    const isWhole = (cost: number): boolean => {
      const scaled = Math.round(cost * scale)
      return Number.isSafeInteger(scaled) && scaled / scale === cost
    }
    if (costs.every(isWhole)) return costs.reduce((divisor, cost) => gcd(divisor, Math.round(cost * scale)), 0) / scale
  }
  return 0
}

function gcd(first: number, second: number): number {
  return second === 0 || first === 1 ? first : gcd(second, first % second)
}
