import { checkSize } from '../../problem/instance'
import type { Scanner } from './scanner'

export interface Size {
  rowCount: number
  columnCount: number
}

/** The two numbers that open a benchmark file, checked against the limits. */
export function readSize(scanner: Scanner, order: 'rows first' | 'columns first'): Size {
  const rowsFirst = order === 'rows first'
  const first = scanner.count(`the number of ${rowsFirst ? 'rows' : 'columns'}`)
  const second = scanner.count(`the number of ${rowsFirst ? 'columns' : 'rows'}`)
  const [rowCount, columnCount] = rowsFirst ? [first, second] : [second, first]
  checkSize(rowCount, columnCount)
  return { rowCount, columnCount }
}
