export type Cell = string | number | boolean | null

export interface Column {
  name: string
  /** Decimals on screen and in LaTeX. CSV, the clipboard and the workbook keep full precision. */
  digits?: number
  /** `digits` counts significant digits instead: for p-values and times, which span many magnitudes. */
  significant?: boolean
}

export interface Table {
  title: string
  columns: Column[]
  /** May be lazy, and may be gone through more than once. */
  rows: Iterable<Cell[]>
}

export interface CellMark {
  row: number
  column: number
  /** The best of the cells that it competes with: shown in bold. */
  best?: boolean
  /** The methods whose runs give the cell. */
  methods?: string[]
}

/** A table as plain JSON, which can cross IPC and HTTP. */
export interface PlainTable extends Table {
  rows: Cell[][]
  marks: CellMark[]
  /** Sentences to show under the table. */
  notes: string[]
}

export function plainTable(table: Table & Partial<Pick<PlainTable, 'marks' | 'notes'>>): PlainTable {
  const { title, columns, rows, marks = [], notes = [] } = table
  return { title, columns, rows: [...rows], marks, notes }
}

/** A cell as a person reads it; empty for null. */
export function formatCell(cell: Cell, { digits, significant }: Column): string {
  if (cell === null) return ''
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no'
  if (typeof cell === 'string') return cell
  if (digits === undefined) return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(10)))
  if (significant) return formatSignificant(cell, digits)
  return cell.toFixed(digits).replace(/^-(?=[0.]+$)/, '')
}

/** `0.0213`, `4.56e-21`, `162622`: whole digits are never rounded away. */
export function formatSignificant(value: number, digits = 3): string {
  const size = Math.abs(value)
  if (size === 0) return '0'
  if (size < 1e-4) return value.toExponential(digits - 1)
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits)
}

/** For each column, whether it holds numbers and no text, and so is aligned to the right. */
export function numericColumns(columns: readonly Column[], rows: readonly Cell[][]): boolean[] {
  return columns.map((_, column) => rows.every((row) => row[column] === null || typeof row[column] === 'number'))
}

export function bestCellTest(table: Table | PlainTable): (row: number, column: number) => boolean {
  const marks = 'marks' in table ? table.marks : []
  const places = new Set(marks.filter((mark) => mark.best).map(({ row, column }) => `${row},${column}`))
  return (row, column) => places.has(`${row},${column}`)
}
