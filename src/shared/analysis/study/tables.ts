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
      if (fromReport || line.instances === 0 || line[key] === null) return []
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

export function verdictTable(title: string, lines: readonly VerdictLine[], published: boolean): PlainTable {
  const rows = [...groupBy(lines, (line) => line.appliedOn)]
  const pairNames = IMPROVEMENT_PAIRS.map((stages) => stages.map((stage) => stage.toUpperCase()).join(' vs '))
  const notes = [`"yes" is a significant difference in cost by the one-tail paired t-test at ${STUDY_ALPHA}.`]
  const comparable = lines.filter((line) => line.significant !== null && line.publishedSignificant !== null)
  if (comparable.length) {
    const agreeing = comparable.filter((line) => line.significant === line.publishedSignificant)
    notes.push(`${agreeing.length} of ${comparable.length} fresh verdicts agree with the report's.`)
  }
  return plainTable({
    title,
    columns: ['Applied on', ...pairNames.flatMap((name) => (published ? [name, `Published ${name}`] : [name]))].map(
      (name) => ({ name }),
    ),
    rows: rows.map(([start, cells]) => [start, ...cells.flatMap((line) => verdictCells(line, published))]),
    marks: rows.flatMap(([, cells], row) =>
      cells.flatMap(({ first, second, significant }, at) =>
        significant === null ? [] : [{ row, column: 1 + at * (published ? 2 : 1), methods: [first, second] }],
      ),
    ),
    notes,
  })
}

function verdictCells(line: VerdictLine, published: boolean): Cell[] {
  const verdicts = published ? [line.significant, line.publishedSignificant] : [line.significant]
  return verdicts.map((significant) => (significant === null ? null : significant ? 'yes' : 'no'))
}
