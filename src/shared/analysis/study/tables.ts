import { plainTable, type Cell, type CellMark, type Column, type PlainTable } from '../../export/table'
import { groupBy, present } from '../descriptive'
import { IMPROVEMENT_PAIRS } from './design'
import { STUDY_ALPHA, type MethodLine, type VerdictLine } from './lines'

interface Field {
  column: Column
  key: keyof MethodLine
  /** The report's figure, which has no runs behind it. */
  fromReport?: boolean
}

const TIME = { digits: 3, significant: true }

const FIELDS: Field[] = [
  { key: 'algorithm', column: { name: 'Algorithm' } },
  { key: 'appliedOn', column: { name: 'Applied on' } },
  { key: 'deviation', column: { name: '% deviation', digits: 2 } },
  { key: 'published', column: { name: 'Published % deviation', digits: 2 }, fromReport: true },
  { key: 'fractionImproved', column: { name: 'Fraction improved', digits: 2 } },
  { key: 'publishedFractionImproved', column: { name: 'Published fraction', digits: 2 }, fromReport: true },
  { key: 'stageSeconds', column: { name: 'Stage seconds', ...TIME } },
  { key: 'publishedSeconds', column: { name: 'Published seconds', ...TIME }, fromReport: true },
  { key: 'seconds', column: { name: 'Chain seconds', ...TIME } },
  { key: 'instances', column: { name: 'Instances' } },
]

export function methodTable(title: string, lines: readonly MethodLine[]): PlainTable {
  const fields = FIELDS.filter(({ key, fromReport }) => !fromReport || lines.some((line) => line[key] !== null))
  // Means over different instances cannot be ranked, so an unfinished table marks no best.
  const finished = lines.every(({ instances }) => instances === lines[0].instances)
  const lowest = finished ? Math.min(...present(lines.map(({ deviation }) => deviation))) : null
  const marks = lines.flatMap((line, row) =>
    fields.flatMap(({ key, fromReport }, column): CellMark[] => {
      if (fromReport || line.instances === 0 || typeof line[key] !== 'number') return []
      return [{ row, column, methods: [line.method], best: key === 'deviation' && line.deviation === lowest }]
    }),
  )
  return plainTable({
    title,
    columns: fields.map(({ column }) => column),
    rows: lines.map((line) => fields.map(({ key }) => line[key])),
    marks,
  })
}

/** A start has a row of fresh verdicts, and under it the report's if there are any. */
export function verdictTable(title: string, lines: readonly VerdictLine[], published: boolean): PlainTable {
  const rows: Cell[][] = []
  const marks: CellMark[] = []
  for (const [start, pairs] of groupBy(lines, (line) => line.appliedOn)) {
    const labels = published ? [start, 'fresh'] : [start]
    for (const [at, { first, second, significant }] of pairs.entries()) {
      if (significant !== null) marks.push({ row: rows.length, column: labels.length + at, methods: [first, second] })
    }
    rows.push([...labels, ...pairs.map((pair) => yesOrNo(pair.significant))])
    if (pairs[0].publishedSignificant === null) continue
    rows.push([start, 'published', ...pairs.map((pair) => yesOrNo(pair.publishedSignificant))])
  }

  const notes = [`"yes" is a significant difference in cost by the one-tail paired t-test at ${STUDY_ALPHA}.`]
  const comparable = lines.filter((line) => line.significant !== null && line.publishedSignificant !== null)
  if (comparable.length) {
    const agreeing = comparable.filter((line) => line.significant === line.publishedSignificant)
    notes.push(`${agreeing.length} of ${comparable.length} fresh verdicts agree with the report's.`)
  }
  const pairNames = IMPROVEMENT_PAIRS.map((stages) => stages.map((stage) => stage.toUpperCase()).join(' vs '))
  const columns = ['Applied on', ...(published ? ['Source'] : []), ...pairNames].map((name) => ({ name }))
  return plainTable({ title, columns, rows, marks, notes })
}

function yesOrNo(significant: boolean | null): Cell {
  return significant === null ? null : significant ? 'yes' : 'no'
}
