import { bestCellTest, formatCell, numericColumns, type Cell, type Column, type PlainTable, type Table } from './table'

const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // Either one, at the start of a row, would be read as an argument of the line break before it.
  '[': '{[}',
  '*': '{*}',
}

/** A `table` environment for the booktabs package, with the best cells in bold. */
export function tableToLatex(table: Table | PlainTable): string {
  const { columns } = table
  const rows = [...table.rows]
  const isBest = bestCellTest(table)
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`
  const alignment = numericColumns(columns, rows).map((numeric) => (numeric ? 'r' : 'l'))
  return [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escapeText(table.title)}}`,
    `  \\begin{tabular}{${alignment.join('')}}`,
    '    \\toprule',
    line(columns.map((column) => escapeText(column.name))),
    '    \\midrule',
    ...rows.map((cells, row) => line(cells.map((cell, at) => writeCell(cell, columns[at], isBest(row, at))))),
    '    \\bottomrule',
    '  \\end{tabular}',
    '\\end{table}',
    '',
  ].join('\n')
}

function writeCell(cell: Cell, column: Column, best: boolean): string {
  if (cell === null) return '--'
  const text = formatCell(cell, column)
  if (typeof cell === 'number' && /[-e]/.test(text)) {
    const formula = text.replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')
    return best ? `$\\mathbf{${formula}}$` : `$${formula}$`
  }
  return best ? `\\textbf{${escapeText(text)}}` : escapeText(text)
}

function escapeText(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').replace(/[\\~^<>|[*&%$#_{}]/g, (symbol) => COMMANDS[symbol] ?? `\\${symbol}`)
}
