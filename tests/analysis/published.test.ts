import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { compareRuns } from '../../src/shared/analysis/compare'
import { readResults } from '../../src/shared/analysis/import-results'
import { studyReport } from '../../src/shared/analysis/study/report'
import { dataPath, hasData, referenceRows } from '../support/data'
import { publishedRuns } from './runs'

function expectDigits(actual: number | null, expected: number | null, label: string) {
  if (expected === null) expect(actual, label).toBeNull()
  else expect(Math.abs(actual! / expected - 1), label).toBeLessThan(5e-7)
}

describe.skipIf(!hasData)("the report's costs", () => {
  test('give every published test to 6 digits, and its verdict', () => {
    const { pairs } = compareRuns(publishedRuns(), { metric: 'cost' })
    const expected = referenceRows('published-tests.csv')
    expect(expected).toHaveLength(37)
    for (const row of expected) {
      const label = `${row.first} against ${row.second}`
      const pair = pairs.find(({ first, second }) => first === row.first && second === row.second)!
      expect([pair.n, pair.wins + pair.losses, pair.wilcoxonT], label).toEqual([42, row.nonzero_pairs, row.wilcoxon_t])
      expectDigits(pair.t, row.t, label)
      expectDigits(pair.pOneTail, row.t_p_one_tail, label)
      expectDigits(pair.pTwoTail, row.t_p_two_tail, label)
      expectDigits(pair.wilcoxonNormalP, row.wilcoxon_p_normal_two_tail, label)
      expectDigits(pair.wilcoxonP, row.wilcoxon_p_normal_two_tail, label)
      expect(pair.significantOneTail, label).toBe(row.published_significant === 'yes')
    }
  })

  test.each([
    ['ch1', '42.617021', '2.96768e-9', ['2.869048', '2.773810', '1.904762', '2.452381']],
    ['ch2', '97.823708', '4.56444e-21', ['3.142857', '3.000000', '1.000000', '2.857143']],
    ['ch5', '94.730769', '2.10948e-20', ['2.892857', '3.000000', '1.250000', '2.857143']],
  ])("give SciPy's Friedman figures from %s", (start, chiSquare, p, ranks) => {
    const runs = publishedRuns().filter(({ method }) => new RegExp(`^${start}\\+ih\\d$`).test(method))
    for (const metric of ['cost', 'deviation'] as const) {
      const { friedman, summary } = compareRuns(runs, { metric })
      expect([friedman.chiSquare!.toFixed(6), friedman.p!.toExponential(5)]).toEqual([chiSquare, p])
      expect(summary.map(({ meanRank }) => meanRank!.toFixed(6))).toEqual(ranks)
    }
  })

  test("give the study's published deviations and its 36 verdicts", () => {
    const runs = publishedRuns().map((run) => ({ ...run, method: run.method.replace('ch2', 'ch2:rescore=false') }))
    const { lines, tables } = studyReport(runs, { published: true, lastStage: () => ({ inputCost: null, seconds: 0 }) })
    const methods = lines.filter((line) => line.table !== 3).filter((line) => line.instances > 0)
    expect(methods).toHaveLength(26)
    for (const line of methods) expect(line.deviation, line.method).toBeCloseTo(line.published!, 2)
    expect(tables[2].notes).toContain("36 of 36 fresh verdicts agree with the report's.")
  })

  test('are imported whole', () => {
    const { results, warnings } = readResults(readFileSync(dataPath('reference', 'published-costs.csv')))
    expect(results).toEqual(referenceRows('published-costs.csv').map((row) => ({ ...row, seed: null, seconds: null })))
    expect(warnings).toEqual([])
  })
})
