import { compareRuns, type Comparison } from '../../shared/analysis/compare'
import type { PairTest } from '../../shared/analysis/pairs'
import { METRIC_NAMES, type Metric } from '../../shared/analysis/scores'
import { runsTable, wideTable } from '../../shared/export/run-tables'
import type { Cell, Table } from '../../shared/export/table'
import type { RunRow } from '../../shared/records'

/** A live formula, and its value for the programs that show a workbook without recalculating it. */
export interface Formula {
  formula: string
  value: number
}

export type SheetCell = Cell | Date | Formula

export interface SheetContent {
  name: string
  header: string[]
  rows: SheetCell[][]
  /** Sentences under the rows. */
  notes: string[]
  frozenColumns: number
}

export function workbookSheets(runs: readonly RunRow[], metric: Metric): SheetContent[] {
  const comparison = compareRuns(runs, { metric })
  return [
    runsSheet(runs),
    tableSheet('wide', wideTable(runs, metric)),
    summarySheet(comparison),
    testsSheet(comparison),
  ]
}

/** `A`, `Z`, `AA`; from 0. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26))
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last
}

function tableSheet(name: string, table: Table): SheetContent {
  return {
    name,
    header: table.columns.map((column) => column.name),
    rows: [...table.rows],
    notes: [],
    frozenColumns: 1,
  }
}

function runsSheet(runs: readonly RunRow[]): SheetContent {
  const sheet = tableSheet('runs', runsTable(runs))
  const dateColumn = sheet.header.indexOf('date')
  for (const [at, run] of runs.entries()) sheet.rows[at][dateColumn] = new Date(run.date)
  return sheet
}

function summarySheet(comparison: Comparison): SheetContent {
  const header = [
    ...['method', 'instances', 'runs', 'mean', 'median', 'standard_deviation', 'best', 'worst'],
    ...['optima_hit', 'mean_seconds', 'fraction_improved', 'mean_rank', 'imported'],
  ]
  const rows = comparison.summary.map((line) => {
    const range = wideRange(comparison, line.method)
    return [
      line.method,
      live(`COUNT(${range})`, line.instances),
      line.runs,
      live(`AVERAGE(${range})`, line.mean),
      live(`MEDIAN(${range})`, line.median),
      live(`STDEV(${range})`, line.standardDeviation),
      live(`MIN(${range})`, line.best),
      live(`MAX(${range})`, line.worst),
      ...[line.optimaHit, line.meanSeconds, line.fractionImproved, line.meanRank, line.imported],
    ]
  })
  const source = `The wide sheet holds ${METRIC_NAMES[comparison.metric]}, seeds averaged; mean to worst are formulas over it.`
  const notes = [source, comparison.friedman.verdict, ...comparison.notes]
  return { name: 'summary', header, rows, notes, frozenColumns: 1 }
}

function testsSheet(comparison: Comparison): SheetContent {
  const header = [
    ...['first', 'second', 'n', 'wins', 'ties', 'losses', 'mean_difference', 'interval_low', 'interval_high'],
    ...['effect_size', 't', 'p_one_tail', 'p_two_tail', 'holm_p', 'wilcoxon_exact_p', 'wilcoxon_normal_p'],
    ...['wilcoxon_holm_p', 'verdict', 'wilcoxon_verdict'],
  ]
  // In the file, a function that is newer than Excel 2007 carries this prefix.
  const pairedTest = ({ first, second }: PairTest, tails: number): string =>
    `_xlfn.T.TEST(${wideRange(comparison, first)},${wideRange(comparison, second)},${tails},1)`
  const rows = comparison.pairs.map((pair) => [
    ...[pair.first, pair.second, pair.n, pair.wins, pair.ties, pair.losses, pair.meanDifference],
    ...[...(pair.interval ?? [null, null]), pair.effectSize, pair.t],
    live(pairedTest(pair, 1), pair.pOneTail),
    live(pairedTest(pair, 2), pair.pTwoTail),
    ...[pair.holmP, pair.wilcoxonExactP, pair.wilcoxonNormalP, pair.wilcoxonHolmP, pair.verdict, pair.wilcoxonVerdict],
  ])
  const notes = ['p_one_tail and p_two_tail follow edits to the wide sheet; the other columns are as exported.']
  return { name: 'tests', header, rows, notes, frozenColumns: 2 }
}

function wideRange({ methods, instances }: Comparison, method: string): string {
  const column = columnLetters(methods.indexOf(method) + 1)
  return `wide!$${column}$2:$${column}$${instances.length + 1}`
}

/** Where we have no figure the formula would give #DIV/0!, so the cell stays empty. */
function live(formula: string, value: number | null): Formula | null {
  return value === null ? null : { formula, value }
}
