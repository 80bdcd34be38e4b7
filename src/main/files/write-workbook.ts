import { writeFile } from 'node:fs/promises'
import writeXlsxFile, { type Cell, type Feature, type Image, type Sheet } from 'write-excel-file/node'
import type { Metric } from '../../shared/analysis/scores'
import { InputError } from '../../shared/errors'
import { fitCell } from '../../shared/export/csv'
import type { RunRow } from '../../shared/records'
import { counted } from '../../shared/wording'
import { columnLetters, workbookSheets, type Formula, type SheetCell, type SheetContent } from './workbook-sheets'

/** What the library accepts as an embedded file. Its sheet and feature types ask for it, though we embed none. */
type Attachment = Image['content']

const MOST_ROWS = 1_048_576
const MOST_COLUMNS = 16_384
const DATE_FORMAT = 'yyyy-mm-dd hh:mm:ss'
/** In characters. */
const WIDTHS = { least: 7, number: 12, most: 60 }
const ROWS_MEASURED = 1000

/** Writes the runs, wide, summary and tests sheets. */
export async function writeWorkbook(path: string, runs: readonly RunRow[], metric: Metric): Promise<void> {
  const sheets = workbookSheets(runs, metric)
  sheets.forEach(checkSize)
  const workbook = writeXlsxFile(sheets.map(layOut), { features: [cachedValues(sheets)] })
  await writeFile(path, await workbook.toBuffer())
}

function checkSize({ name, header, rows }: SheetContent): void {
  if (rows.length < MOST_ROWS && header.length <= MOST_COLUMNS) return
  const size = (rowCount: number, columnCount: number): string =>
    `${counted(rowCount, 'row')} and ${counted(columnCount, 'column')}`
  throw new InputError(
    `The ${name} sheet would have ${size(rows.length + 1, header.length)}, but Excel holds ` +
      `${size(MOST_ROWS, MOST_COLUMNS)}. Select fewer runs, or export to CSV.`,
  )
}

function layOut({ name, header, rows, notes, frozenColumns }: SheetContent): Sheet<Attachment> {
  const sample = rows.slice(0, ROWS_MEASURED)
  const widthOf = (title: string, column: number): number =>
    Math.min(WIDTHS.most, Math.max(WIDTHS.least, title.length, ...sample.map((row) => cellWidth(row[column]))) + 2)
  return {
    sheet: name,
    stickyRowsCount: 1,
    stickyColumnsCount: frozenColumns,
    dateFormat: DATE_FORMAT,
    columns: header.map((title, column) => ({ width: widthOf(title, column) })),
    data: [
      header.map((title): Cell => ({ value: fitCell(title), fontWeight: 'bold' })),
      ...rows.map((row) => row.map(writeCell)),
      ...(notes.length ? [[null], ...notes.map((note) => [fitCell(note)])] : []),
    ],
  }
}

function cellWidth(cell: SheetCell): number {
  if (cell instanceof Date) return DATE_FORMAT.length
  const value = isFormula(cell) ? cell.value : cell
  const { length } = String(value ?? '')
  return typeof value === 'number' ? Math.min(length, WIDTHS.number) : length
}

/** Text is stored as text, so `=1+1` needs no apostrophe here. */
function writeCell(cell: SheetCell): Cell {
  if (isFormula(cell)) return { type: 'Formula', value: cell.formula }
  return typeof cell === 'string' ? fitCell(cell) : cell
}

function isFormula(cell: SheetCell): cell is Formula {
  return typeof cell === 'object' && cell !== null && 'formula' in cell
}

/** The library writes formulas without values, which Excel's protected view and most scripts show as empty. */
function cachedValues(sheets: readonly SheetContent[]): Feature<Attachment> {
  const addValues = (xml: string, { rows }: SheetContent): string => {
    const values = new Map<string, number>()
    for (const [row, cells] of rows.entries()) {
      for (const [column, cell] of cells.entries()) {
        if (isFormula(cell)) values.set(`${columnLetters(column)}${row + 2}`, cell.value)
      }
    }
    if (values.size === 0) return xml
    return xml.replace(/<c r="(\w+)"[^>]*><f>[^<]*<\/f>/g, (cell, address) => `${cell}<v>${values.get(address)}</v>`)
  }
  return {
    files: {
      transform: {
        'xl/worksheets/sheet{id}.xml': { transform: (xml, _, { sheetIndex }) => addValues(xml, sheets[sheetIndex]) },
      },
    },
  }
}
