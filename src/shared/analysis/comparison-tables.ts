import { plainTable, type Column, type PlainTable } from '../export/table'
import type { Comparison } from './compare'
import { METRIC_NAMES } from './scores'

export interface ComparisonTables {
  summary: PlainTable
  instances: PlainTable
  tTests: PlainTable
  wilcoxon: PlainTable
  ranks: PlainTable
}

const plain = (...names: string[]): Column[] => names.map((name) => ({ name }))
const fixed = (...names: string[]): Column[] => names.map((name) => ({ name, digits: 2 }))
const precise = (...names: string[]): Column[] => names.map((name) => ({ name, digits: 3, significant: true }))

/** In the order of a paper's results section. `comparison.notes` apply to all of them, and are in none. */
export function comparisonTables(comparison: Comparison): ComparisonTables {
  return {
    summary: summaryTable(comparison),
    instances: instancesTable(comparison),
    tTests: tTestsTable(comparison),
    wilcoxon: wilcoxonTable(comparison),
    ranks: ranksTable(comparison),
  }
}

function summaryTable({ summary, metric, friedman }: Comparison): PlainTable {
  const columns = [
    ...plain('Method', 'Instances', 'Runs'),
    ...fixed('Mean', 'Median', 'Std. dev.', 'Best', 'Worst'),
    ...plain('Optima hit'),
    ...precise('Seconds a run'),
    ...fixed('Fraction improved', 'Mean rank'),
  ]
  // A mean over fewer instances may be low only because the hard ones are missing.
  const comparable = summary.length > 1 && summary.every(({ instances }) => instances === friedman.n)
  const lowest = summary.reduce((least, { mean }) => Math.min(least, mean), Infinity)
  const column = columns.findIndex(({ name }) => name === 'Mean')
  return plainTable({
    title: `Summary of ${METRIC_NAMES[metric]}`,
    columns,
    rows: summary.map((line) => [
      line.imported ? `${line.method} (imported)` : line.method,
      ...[line.instances, line.runs, line.mean, line.median, line.standardDeviation, line.best, line.worst],
      ...[line.optimaHit, line.meanSeconds, line.fractionImproved, line.meanRank],
    ]),
    marks: summary.flatMap(({ mean }, row) => (comparable && mean === lowest ? [{ row, column, best: true }] : [])),
  })
}

function instancesTable({ instances, methods, metric }: Comparison): PlainTable {
  const whole = instances.every(({ values }) => values.every((value) => value === null || Number.isInteger(value)))
  return plainTable({
    title: `Mean ${METRIC_NAMES[metric]} by instance`,
    columns: [{ name: 'Instance' }, ...methods.map((name) => ({ name, digits: whole && metric === 'cost' ? 0 : 2 }))],
    rows: instances.map(({ instance, values }) => [instance, ...values]),
    marks: instances.flatMap(({ best }, row) => best.map((method) => ({ row, column: method + 1, best: true }))),
  })
}

function tTestsTable({ pairs, metric, alpha }: Comparison): PlainTable {
  const level = `${Number((100 * (1 - alpha)).toPrecision(10))}%`
  return plainTable({
    title: `Paired t-tests on ${METRIC_NAMES[metric]}`,
    columns: [
      ...plain('First', 'Second', 'n'),
      ...fixed('Mean difference', `${level} low`, `${level} high`, 'Effect size', 't'),
      ...precise('p one tail', 'p two tails', 'p Holm'),
      ...plain('Verdict'),
    ],
    rows: pairs.map((pair) => [
      ...[pair.first, pair.second, pair.n, pair.meanDifference, ...(pair.interval ?? [null, null])],
      ...[pair.effectSize, pair.t, pair.pOneTail, pair.pTwoTail, pair.holmP, pair.verdict],
    ]),
    notes: ['Differences are first minus second: a negative one favours the first method.'],
  })
}

function wilcoxonTable({ pairs, metric }: Comparison): PlainTable {
  return plainTable({
    title: `Wins and Wilcoxon signed-rank tests on ${METRIC_NAMES[metric]}`,
    columns: [
      ...plain('First', 'Second', 'Wins', 'Ties', 'Losses', 'Rank sum'),
      ...precise('p exact', 'p normal', 'p Holm'),
      ...plain('Verdict'),
    ],
    rows: pairs.map((pair) => [
      ...[pair.first, pair.second, pair.wins, pair.ties, pair.losses, pair.wilcoxonT],
      ...[pair.wilcoxonExactP, pair.wilcoxonNormalP, pair.wilcoxonHolmP, pair.wilcoxonVerdict],
    ]),
    notes: ['A win is an instance on which the first method is cheaper. All p-values are two-tailed.'],
  })
}

function ranksTable({ friedman: { ranks, verdict, chiSquare, criticalDifference } }: Comparison): PlainTable {
  const notes = [verdict]
  if (chiSquare !== null && criticalDifference !== null) {
    notes.push(`Chi-square ${chiSquare.toFixed(2)}; critical difference ${criticalDifference.toFixed(2)}.`)
  }
  return plainTable({
    title: 'Friedman ranks',
    columns: [...plain('Method'), ...fixed('Mean rank')],
    rows: ranks.map(({ method, meanRank }) => [method, meanRank]),
    notes,
  })
}
