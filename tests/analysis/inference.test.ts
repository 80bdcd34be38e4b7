import fc from 'fast-check'
import { expect, test } from 'vitest'
import { holmAdjust } from '../../src/shared/analysis/inference/holm'
import { criticalDifference, indistinctStretches } from '../../src/shared/analysis/inference/nemenyi'
import { pairedTTest } from '../../src/shared/analysis/inference/t-test'
import { wilcoxonTest } from '../../src/shared/analysis/inference/wilcoxon'
import { measured } from '../../src/shared/analysis/measured'

const sample = (values: number[]) => values.map((value) => measured(value))

/** Over every assignment of signs, the share whose rank sum is at least as far from the middle as the one seen. */
function enumeratedP(differences: number[]): number {
  const sizes = differences.map(Math.abs)
  const rankOf = (size: number) =>
    sizes.filter((other) => other < size).length + (sizes.filter((other) => other === size).length + 1) / 2
  const ranks = sizes.map(rankOf)
  const distance = (sign: (at: number) => number) => Math.abs(ranks.reduce((sum, rank, at) => sum + rank * sign(at), 0))
  const seen = distance((at) => Math.sign(differences[at]))
  let extreme = 0
  for (let signs = 0; signs < 2 ** ranks.length; signs++) {
    if (distance((at) => ((signs >> at) & 1 ? 1 : -1)) >= seen) extreme++
  }
  return extreme / 2 ** ranks.length
}

test('exact Wilcoxon equals enumeration, with ties and zeros', () => {
  const differences = fc
    .constantFrom(3, 1000)
    .chain((max) => fc.array(fc.integer({ min: -max, max }), { minLength: 1, maxLength: 12, size: 'max' }))
  fc.assert(
    fc.property(differences, (values) => {
      const nonzero = values.filter(Boolean)
      expect(wilcoxonTest(sample(values))?.exactP).toBe(nonzero.length ? enumeratedP(nonzero) : undefined)
    }),
    { numRuns: 300 },
  )
})

test('the conventional Wilcoxon p is exact only for few differences without ties or zeros', () => {
  const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1)
  expect(wilcoxonTest(sample(upTo(49)))!.conventionalP).toBe(2 ** -48)
  for (const values of [upTo(50), [0, 1, 2, 3], [1, 1, 2, 3]]) {
    const { conventionalP, normalP, exactP } = wilcoxonTest(sample(values))!
    expect(conventionalP).toBe(normalP)
    expect(exactP).toBe(2 / 2 ** values.filter(Boolean).length)
  }
  expect(wilcoxonTest(sample(upTo(101)))!.exactP).toBeNull()
})

test("the t-test gives the textbook figures for Student's sleep data", () => {
  const result = pairedTTest(sample([-1.2, -2.4, -1.3, -1.3, 0, -1, -1.8, -0.8, -4.6, -1.4]), 0.05)!
  expect(result.t).toBeCloseTo(-4.062128, 6)
  expect(result.pTwoTail).toBeCloseTo(0.00283289, 8)
  expect(result.interval[0]).toBeCloseTo(-2.4598858, 6)
  expect(result.interval[1]).toBeCloseTo(-0.7001142, 6)
  expect(result.effectSize).toBeCloseTo(-1.284558, 6)
})

test("Holm's correction steps down, never decreases, and passes over tests that were not made", () => {
  expect(holmAdjust([0.04, null, 0.01, 0.03, 0.6, 0.7])).toEqual([0.12, null, 0.05, 0.12, 1, 1])
})

test.each([
  [2, 2.771807649],
  [3, 3.314493155],
  [10, 4.474124222],
  [50, 5.646026026],
  [500, 7.005572613],
])("the critical difference of %i methods uses SciPy's studentized range", (count, range) => {
  expect(criticalDifference(count, 30, 0.05) / Math.sqrt((count * (count + 1)) / 360)).toBeCloseTo(range, 7)
})

test('the diagram has one bar for each longest stretch, and none for a method on its own', () => {
  expect(indistinctStretches([1, 2.5, 3, 3.4, 4.2, 6], 1)).toEqual([
    [1, 3],
    [3, 4],
  ])
})
