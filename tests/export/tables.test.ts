import { expect, test, vi } from 'vitest'
import { csvChunks, dialectForLocale, tableToClipboard } from '../../src/shared/export/csv'
import { tableToLatex } from '../../src/shared/export/latex'
import { historyTable, runsTable, solutionsTable, wideTable } from '../../src/shared/export/run-tables'
import { plainTable } from '../../src/shared/export/table'
import { tableToText } from '../../src/shared/export/text'
import { runOf } from '../analysis/runs'

const csv = (table, dialect) => [...csvChunks(table, dialect)].join('')
const tableOf = (...rows) => ({ title: 'T', columns: [{ name: '=name' }, { name: 'value', digits: 1 }], rows })
const records = ({ columns, rows }) =>
  [...rows].map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])))

test('CSV has a byte-order mark, CRLF, full precision and the decimal mark of its dialect', () => {
  const table = tableOf(['a;b', 0.1 + 0.2], ['say "1,5"', -1.5e-21], [null, true])
  expect(csv(table, 'comma')).toBe(
    `\uFEFF'=name,value\r\n"a;b",0.30000000000000004\r\n"say ""1,5""",-1.5e-21\r\n,TRUE\r\n`,
  )
  expect(csv(table, 'semicolon')).toBe(
    `\uFEFF'=name;value\r\n"a;b";0,30000000000000004\r\n"say ""1,5""";-1,5e-21\r\n;TRUE\r\n`,
  )
})

test.each(['=1+1', '+1', '-1', '@x', '\tx', '\rx'])('the text %j is guarded, and a negative number is not', (text) => {
  for (const written of [csv(tableOf([text, -2]), 'comma'), tableToClipboard(tableOf([text, -2]), 'comma')]) {
    expect(written).toContain(`'${text}`)
    expect(written).toMatch(/[,\t]-2\r\n$/)
  }
})

test('a long text is cut to what a cell holds, between characters', () => {
  const [cell] = csv(tableOf([`=${'😀'.repeat(20_000)}`, 1]), 'comma')
    .split('\r\n')[1]
    .split(',')
  expect(cell).toHaveLength(32_767)
  expect(csv(tableOf([`x${'😀'.repeat(20_000)}`, 1]), 'comma')).toContain('😀…')
})

test('the clipboard gets tabs and no byte-order mark', () => {
  expect(tableToClipboard(tableOf(['a\tb', 1.25]), 'semicolon')).toBe(`'=name\tvalue\r\n"a\tb"\t1,25\r\n`)
})

test('the dialect follows the decimal mark of the locale', () => {
  for (const locale of ['pt-PT', 'de_DE.UTF-8', 'fr_FR@euro']) expect(dialectForLocale(locale)).toBe('semicolon')
  for (const locale of ['en-US', 'ja', 'C.UTF-8', 'POSIX', '']) expect(dialectForLocale(locale)).toBe('comma')
})

const shown = plainTable({
  title: '% of a_b',
  columns: [{ name: 'Method' }, { name: 'Mean', digits: 2 }, { name: 'p', digits: 3, significant: true }],
  rows: [
    ['[a]&{b}\\~', -1.234, 4.564e-21],
    ['c', -0.001, null],
  ],
  marks: [{ row: 0, column: 1, best: true }],
  notes: ['A note.'],
})

test('LaTeX is escaped, rounded, and bold where best', () => {
  const latex = tableToLatex(shown)
  expect(latex).toContain('\\caption{\\% of a\\_b}\n  \\begin{tabular}{lrr}\n    \\toprule')
  expect(latex).toContain(
    '{[}a]\\&\\{b\\}\\textbackslash{}\\textasciitilde{} & $\\mathbf{-1.23}$ & $4.56 \\times 10^{-21}$ \\\\',
  )
  expect(latex).toContain('c & 0.00 & -- \\\\\n    \\bottomrule')
})

test('text is aligned', () => {
  expect(tableToText(shown).split('\n')).toEqual([
    '% of a_b',
    'Method      Mean          p',
    '---------  ------  --------',
    '[a]&{b}\\~  -1.23*  4.56e-21',
    'c           0.00          -',
    'A note.',
    '',
  ])
})

test('the runs table has a column for each parameter of any run', () => {
  const runs = [
    runOf('p', 'a', 110, { parameters: { 'ih1.patience': 5 }, tags: ['x', 'y'] }),
    runOf('p', 'b', null, { parameters: { 'ch2.rescore': false }, status: 'failed' }),
  ]
  expect(records(runsTable(runs))).toMatchObject([
    { cost: 110, best_known: 100, deviation_percent: 10, 'ih1.patience': 5, 'ch2.rescore': null, tags: 'x, y' },
    { cost: null, status: 'failed', 'ih1.patience': null, 'ch2.rescore': false },
  ])
})

test('the wide table averages the seeds of finished runs', () => {
  const runs = [
    runOf('p', 'a', 110),
    runOf('p', 'a', 120),
    runOf('p', 'a', 900, { status: 'stopped' }),
    runOf('q', 'b', 101),
  ]
  expect(records(wideTable(runs))).toEqual([
    { instance: 'p', a: 115, b: null },
    { instance: 'q', a: null, b: 101 },
  ])
  expect(records(wideTable(runs, 'deviation'))[0].a).toBe(15)
})

test('a chosen set without a name goes by its number', () => {
  const sets = [
    { column: 3, name: 'North', cost: 2, size: 4, aloneCovers: ['x'] },
    { column: 9, name: null, cost: 1, size: 1, aloneCovers: [] },
  ]
  expect(records(solutionsTable([runOf('p', 'a', 3)], () => sets))).toMatchObject([
    { instance: 'p', column: 3, set: 'North', cost: 2, size: 4, alone_covers: 1 },
    { column: 9, set: 9 },
  ])
})

test('histories are fetched only as their rows are written', () => {
  const point = { stage: 0, iteration: 4, seconds: 1, current: 9, best: 8, bound: null, temperature: 2 }
  const historyOf = vi.fn(() => new Array(500).fill(point))
  const runs = Array.from({ length: 10 }, () => runOf('p', 'a', 8))
  const chunks = csvChunks(historyTable(runs, historyOf), 'comma')
  expect(chunks.next().value).toContain('seed,stage,iteration,seconds,current_cost,best_cost,bound,temperature')
  expect(chunks.next().value).toContain(`${runs[0].id},Trial,p,a,1,1,4,1,9,8,,2\r\n`)
  expect(historyOf).toHaveBeenCalledTimes(1)
  expect([...chunks].join('').match(/\r\n/g)).toHaveLength(4500)
})
