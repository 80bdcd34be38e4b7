/** Holm's step-down adjustment. A null is a test that could not be made: it stays null, and is not counted. */
export function holmAdjust(pValues: readonly (number | null)[]): (number | null)[] {
  const tests = pValues.flatMap((p, at) => (p === null ? [] : [{ p, at }])).sort((first, second) => first.p - second.p)
  const adjusted = [...pValues]
  let floor = 0
  for (const [rank, { p, at }] of tests.entries()) {
    floor = Math.max(floor, Math.min(1, (tests.length - rank) * p))
    adjusted[at] = floor
  }
  return adjusted
}
