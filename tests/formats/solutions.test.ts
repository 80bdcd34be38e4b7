import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { readProblem } from '../../src/shared/formats/read'
import { readSolution, writeSolution } from '../../src/shared/formats/solution'
import { outputFormatFor, writeProblem } from '../../src/shared/formats/write'
import { costOf, uncoveredRows } from '../../src/shared/problem/check'
import { NO_NAMES } from '../../src/shared/problem/instance'
import { bruteForce, smallInstances } from '../support/instances'
import { bytesOf, fixtureBytes } from './support'

const { problem } = readProblem('sets.csv', fixtureBytes('good/sets.csv'))
const columnsIn = (text, of = problem) => [...readSolution(of, bytesOf(text))]
const written = (of, format) => [...writeProblem(of, format)].join('')

describe('reading a solution', () => {
  it.each([
    '1 2 6',
    '# best so far\r\n6,\r\n2, 1\r\n',
    '3\n1\n2\n6\n',
    'c found by a solver\n3\n6\n1\n2\n',
    '1 1 0 0 0 1',
    'north, Harbour,  old town',
    'North\nHarbour\nOld Town\n',
    '\ufeffrun;instance;column;set;cost\n7;fire;1;North;4\n7;fire;2;Harbour;3\n7;fire;6;Old Town;3\n',
    'Station,Chosen\nNorth,yes\nHarbour,1\nEast,0\nOld Town,x\n',
    '{"instance":"fire","cost":10,"columns":[1,2,6]}\n{"runs":1}\n',
    '["North", "Harbour", "Old Town"]',
    'Optimal - objective value 10.0\n 0 x1 1 4\n 1 x2 0.9999999 3\n 2 x3 0 5\n 5 x6 1 3\n',
  ])('understands %j', (text) => expect(columnsIn(text)).toEqual([0, 1, 5]))

  it.each([
    ['North\nHarbor', /line 2, no set is named "Harbor". Did you mean "Harbour"\?/],
    ['0 1 5', /column number 0 is outside the range 1 to 6/],
    ['1 2 2', /lists Harbour twice/],
    ['2\n3\n6\n', /could be a column, or the count/],
    ['c PACE\n3\n1\n2\n', /count is 3, but it is followed by 2 lines/],
    ['run,column\n1,1\n2,2\n', /several solutions/],
    ['{"columns":[1]}\n{"columns":[2]}\n', /2 solutions/],
    ['Optimal - objective value 2\n 0 x1 0.5 4\n', /x1 is 0.5/],
    ['Infeasible - objective value 0\n', /no solution/],
    ['# nothing\n', /no sets/],
  ])('refuses %j', (text, message) => expect(() => columnsIn(text)).toThrow(message))

  it('does not guess between numbers as names and as columns', () => {
    const numeric = { ...problem, setNames: ['2', '3', '4', '5', '6', '70'] }
    expect(() => columnsIn('2 4', numeric)).toThrow(/set names or column numbers/)
    expect(columnsIn('# set names\n2 4', numeric)).toEqual([0, 2])
    expect(columnsIn('2 70', numeric)).toEqual([0, 5])
  })
})

describe('writing', () => {
  it('writes a solution in each form', () => {
    expect(writeSolution(problem, [5, 0, 1], 'text')).toBe('North\nHarbour\nOld Town\n')
    expect(writeSolution({ ...problem, ...NO_NAMES }, [5, 0, 1], 'text')).toBe('1\n2\n6\n')
    expect(writeSolution(problem, [5, 0, 1], 'pace')).toBe('3\n1\n2\n6\n')
    expect(writeSolution(problem, [0], 'csv')).toBe('\ufeffcolumn,set,cost\r\n1,North,4\r\n')
  })

  it('keeps formulas out of CSV, and refuses names that a table would merge', () => {
    expect(written({ ...problem, setNames: ['=A1', ...'bcdef'] }, 'csv')).toMatch(
      /^\ufeffset,element,cost\r\n'=A1,Paranhos,4/,
    )
    expect(() => written({ ...problem, setNames: [...'aAbcde'] }, 'csv')).toThrow('cannot tell "a" from "A"')
  })

  it('chooses a format by extension', () => {
    expect(['a.TXT', 'a.b.mps', 'a.xlsx', 'lp'].map(outputFormatFor)).toEqual(['orlib', 'mps', null, null])
  })
})

describe.skipIf(spawnSync('cbc', ['-quit']).error)('CBC', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'coverlab-cbc-'))
  afterAll(() => rmSync(folder, { recursive: true }))

  it.each(['lp', 'mps'])('reads %s and agrees on the optimum', (format) => {
    const longNames = { ...problem, setNames: problem.setNames.map((name) => `${name} End * \\ "é" `.repeat(100)) }
    const random = fc.sample(smallInstances(), 25).map((instance) => ({ instance, ...NO_NAMES }))
    for (const each of [problem, longNames, ...random]) {
      const [model, answer] = [path.join(folder, `model.${format}`), path.join(folder, 'answer')]
      writeFileSync(model, written(each, format))
      rmSync(answer, { force: true })
      spawnSync('cbc', [model, 'solve', 'solution', answer])
      const columns = readSolution(each, readFileSync(answer))
      expect(uncoveredRows(each.instance, columns)).toEqual([])
      expect(costOf(each.instance, columns)).toBeCloseTo(bruteForce(each.instance), 4)
    }
  })
})
