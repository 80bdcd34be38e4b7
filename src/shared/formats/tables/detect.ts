import type { Parsed } from '../draft'
import type { ReadOptions } from '../reading'
import { frameTable } from './frame'
import { readLists } from './lists'
import { readMatrix } from './matrix'
import { isValue } from './matrix-labels'
import { cellAt, filledIn, range, widthOf } from './table'
import type { Sheet, Table } from './table'
import { costRank, isMark, isNoteHeading, isPlural, roleOf } from './words'

/** Whether the cells hold marks or distances, as opposed to the names of members, which may be numbers too. */
function isMatrix(table: Table): boolean {
  const heading = (column: number): string => cellAt(table, 0, column)
  const columns = range(1, widthOf(table))
    .filter((column) => costRank(heading(column)) < 2 && !isNoteHeading(heading(column)))
    .map((column) => {
      const cells = filledIn(table, column)
      const values = cells.filter(isMark).length >= cells.length / 2 || cells.filter(isValue).length > cells.length / 2
      return { column, role: roleOf(heading(column)), values, marks: cells.every(isMark) }
    })
  const owners = filledIn(table, 0)
  const ownersRepeat = new Set(owners).size < owners.length
  const namesMembers = columns.some(({ column, role, values, marks }) => {
    if (role === 0 || (marks && columns.length > 1)) return false
    return role === -2 || (ownersRepeat && column <= 2) || (!values && role < 0 && isPlural(heading(column)))
  })
  if (namesMembers) return false
  // Marks are never the members of a list, however many faulty cells stand beside them.
  if (columns[0]?.marks && columns.every(({ role }) => role === 0)) return true
  const valueColumns = columns.filter(({ column, values, marks }) => values && (marks || heading(column) !== ''))
  return valueColumns.length >= 2 && valueColumns.length >= columns.length / 2
}

export function readTable(sheet: Sheet, options: ReadOptions, warnings: string[]): Parsed {
  const context = { sheet, options, warnings }
  const table = frameTable(context)
  const { format } = options
  const matrix = format === 'matrix' || (format !== 'sets' && format !== 'pairs' && isMatrix(table))
  return matrix ? readMatrix(table, context) : readLists(table, context)
}
