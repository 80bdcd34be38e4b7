import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { dataPath, hasData, referenceRows } from '../support/data'
import { commandLine, essence, inputPath } from '../support/processes'
import { scratch } from '../support/scratch'

function setUp() {
  const inScratch = scratch()
  return { inScratch, coverlab: commandLine(inScratch('lab.db')) }
}

describe('solve', () => {
  it("answers in the user's words, and keeps the run when the file has gone", () => {
    const { inScratch, coverlab } = setUp()
    copyFileSync(inputPath('good', 'matrix.xlsx'), inScratch('plan.xlsx'))
    expect(coverlab.run('solve', inScratch('plan.xlsx')).stdout).toContain(
      '3 of 6 sets, cost 10, proved optimal: North, Harbour, Old Town',
    )
    rmSync(inScratch('plan.xlsx'))
    expect(coverlab.json('runs')).toMatchObject([
      {
        id: 1,
        instance: 'plan',
        method: 'auto',
        seed: 42,
        status: 'done',
        cost: 10,
        bound: 10,
        optimal: true,
        columns: [1, 2, 6],
        seconds: expect.any(Number),
        secondsToBest: expect.any(Number),
      },
    ])
    expect(coverlab.json('solve', 'plan', '--force', 'west', '--exclude', 'Old Town')).toMatchObject([
      { instance: 'plan with West, without Old Town', cost: 11, optimal: true, sets: ['Centre', 'East', 'West'] },
    ])
  })

  it('gives the same covers with any number of workers', () => {
    const { coverlab } = setUp()
    const design = [
      'solve',
      'lookalike-4-1',
      'lookalike-6-2',
      '--seeds',
      '1-3',
      '--method',
      'ch5+ih1',
      '--method',
      'ch1+lsh1:temperature=1,10',
    ]
    const alone = coverlab.json(...design, '--jobs', '1')
    expect(alone).toHaveLength(18)
    expect(essence(coverlab.json(...design, '--jobs', '3'))).toEqual(essence(alone))
  })

  it('goes on past a bad file in a folder, and stores nothing of it', () => {
    const { inScratch, coverlab } = setUp()
    mkdirSync(inScratch('files'))
    for (const [kind, name] of [
      ['good', 'by-row.txt'],
      ['good', 'by-column.txt'],
      ['refuse', 'column-out-of-range.txt'],
    ]) {
      copyFileSync(inputPath(kind, name), inScratch('files', name))
    }
    expect(coverlab.run('solve', inScratch('files'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/column-out-of-range.txt: On line 6/),
    })
    expect(coverlab.json('instances').filter(({ family }) => family === 'Imported')).toMatchObject([
      { name: 'by-column', bestFound: 10 },
    ])
  })

  it('continues from a saved run, and stops at a target', () => {
    const { coverlab } = setUp()
    const [first] = coverlab.json('solve', 'lookalike-4-1', '--method', 'ch1')
    const [continued] = coverlab.json('solve', 'lookalike-4-1', '--method', 'ih3', '--start-run', '1')
    expect(continued.startCost).toBe(first.cost)
    expect(continued.cost).toBeLessThan(first.cost)
    expect(coverlab.json('solve', 'steiner81', '--target', 'best-known', '--time-limit', '1000')).toMatchObject([
      { cost: 61, status: 'done' },
    ])
  })

  it('shares a run between threads, and is done at the time limit', () => {
    const runs = setUp().coverlab.json('solve', 'scpcyc07', '--threads', '2', '--time-limit', '0.5', '--seeds', '1-2')
    expect(runs).toMatchObject(Array(2).fill({ status: 'done', optimal: false, bound: expect.any(Number) }))
  })

  it.each([
    [2, ['solve', 'steiner9', '--method', 'ch2+ih5'], 'Did you mean "ih1"?'],
    [2, ['solve', 'steiner9', '--seeds', '9-1'], 'Seeds are'],
    [2, ['solve', 'steiner9', '--shard', '0/2'], 'I from 1 to N'],
    [2, ['solve', 'steiner9', '--time-limit', 'soon'], 'seconds above 0'],
    [2, ['slove'], 'Did you mean solve?'],
    [1, ['solve', 'stiener9'], 'Did you mean "steiner9"?'],
    [1, ['solve', inputPath('good', 'distances-radius-10.csv')], '--radius'],
    [1, ['solve', inputPath('refuse', 'uncovered-element.csv')], /Lordelo[^]*--drop-uncovered/],
    [1, ['solve', 'fire-stations', '--exclude', 'North', '--exclude', 'Centre'], 'No set covers Paranhos'],
    [1, ['solve', 'fire-stations', '--target', 'best-known'], 'no best-known cost'],
    [1, ['solve', 'fire-stations', '--start-columns', '1,2'], 'uncovered: Baixa'],
  ])('exits with %d for %j, with no stack and nothing stored', (status, words, message) => {
    const { inScratch, coverlab } = setUp()
    const result = coverlab.run(...words)
    expect(result).toMatchObject({ status, stdout: '' })
    expect(result.stderr).toMatch(message)
    expect(result.stderr).not.toMatch(/^\s+at /m)
    if (existsSync(inScratch('lab.db'))) expect(coverlab.json('runs')).toEqual([])
  })
})

describe('instances and solutions', () => {
  it('are generated, converted, recognised and verified', () => {
    const { inScratch, coverlab } = setUp()
    coverlab.run('generate', 'cyc', '--dimension', '6', '--out', inScratch('mystery.txt'))
    coverlab.run('convert', inScratch('mystery.txt'), inScratch('again.rail'))
    expect(coverlab.json('inspect', inScratch('again.rail'))).toMatchObject([
      { name: 'scpcyc06', format: 'rail', rows: 240, columns: 192, nonzeros: 960, bestKnown: 60 },
    ])
    expect(existsSync(inScratch('lab.db'))).toBe(false)

    writeFileSync(inScratch('short.txt'), 'North\nHarbour\n')
    expect(coverlab.run('verify', 'fire-stations', inScratch('short.txt'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Baixa, Campanhã'),
    })
    writeFileSync(inScratch('dear.txt'), 'Centre\nEast\nWest\n')
    expect(coverlab.json('verify', 'fire-stations', inScratch('dear.txt'), '--save')).toMatchObject([
      { valid: true, cost: 11 },
    ])
    expect(coverlab.json('solve', 'fire-stations', '--start-run', '1')).toMatchObject([{ startCost: 11, cost: 10 }])
    coverlab.run('export', 'solution', '--run', '2', '--to', 'pace', '--out', inScratch('best.sol'))
    expect(coverlab.json('verify', 'fire-stations', inScratch('best.sol'))).toMatchObject([{ valid: true, cost: 10 }])
  })
})

describe('export and compare', () => {
  it('write every table, follow the locale, and leave no half file', () => {
    const { inScratch, coverlab } = setUp()
    coverlab.json(
      'solve',
      inputPath('good', 'matrix-european-excel.csv'),
      'lookalike-4-1',
      'steiner27',
      '--method',
      'ch1',
      '--method',
      'ch2+ih3',
      '--name',
      '=1+1',
    )
    const german = commandLine(inScratch('lab.db'), { LC_ALL: 'de_DE.UTF-8' })
    expect(german.run('export', 'runs').stdout).toMatch(/^\uFEFF[^]*;'=1\+1;matrix-european-excel;[^\n]*;1\d,5;/)
    expect(coverlab.run('export', 'wide').stdout.split('\r\n')).toHaveLength(5)
    expect(coverlab.run('export', 'solutions', '--run', '1').stdout).toContain(',6,Old Town,3.5,')
    expect(coverlab.run('export', 'history', '--latex', '--method', 'ch2:rescore=true+ih3').stdout).toContain(
      '\\toprule',
    )
    expect(coverlab.run('export', 'workbook', '--out', inScratch('all.xlsx')).status).toBe(0)
    expect(coverlab.json('compare')).toMatchObject([{ first: 'ch1', second: 'ch2+ih3', n: 3 }])

    mkdirSync(inScratch('taken.csv'))
    expect(coverlab.run('export', 'runs', '--out', inScratch('taken.csv'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('it is a folder'),
    })
    expect(coverlab.run('export', 'runs', '--out', inScratch('lab.db')).stderr).toContain('the database in use')
    expect(readdirSync(inScratch()).sort()).toEqual(['all.xlsx', 'lab.db', 'taken.csv'])
  })
})

describe.skipIf(!hasData)('on the public data', () => {
  it('recognises scp42 under any name, and gives 578 and 527', () => {
    const { inScratch, coverlab } = setUp()
    copyFileSync(dataPath('orlib', 'scp42.txt'), inScratch('homework.dat'))
    expect(
      coverlab.json('solve', inScratch('homework.dat'), '--method', 'ch2+subset', '--method', 'ch2+ih3', '--jobs', '1'),
    ).toMatchObject([
      { instance: 'scp42', bestKnown: 512, cost: 578 },
      { instance: 'scp42', bestKnown: 512, cost: 527 },
    ])
  })

  it("reproduces the report's tests", () => {
    const pairs = setUp().coverlab.json('compare', dataPath('reference', 'published-costs.csv'), '--metric', 'cost')
    for (const { first, second, t, t_p_one_tail, published_significant } of referenceRows('published-tests.csv')) {
      const pair = pairs.find((found) => found.first === first && found.second === second)
      expect([pair.t?.toPrecision(6), pair.pOneTail?.toPrecision(6)]).toEqual([
        t?.toPrecision(6),
        t_p_one_tail?.toPrecision(6),
      ])
      expect(pair.significantOneTail).toBe(published_significant === 'yes')
    }
  })

  it('runs the whole study as a saved experiment', { timeout: 180_000 }, () => {
    const { inScratch, coverlab } = setUp()
    const lines = coverlab.json('study', dataPath('orlib'), '--out', inScratch('tables'))
    const lineOf = (method) => lines.find((line) => line.method === method)
    expect(lineOf('ch2:rescore=false')).toMatchObject({
      table: 1,
      deviation: expect.closeTo(460.72, 2),
      published: 460.72,
    })
    expect(lineOf('ch1+ih1+lsh2')).toMatchObject({ table: 4, instances: 42, published: null })
    expect(lineOf('ch5+ih3').seconds).toBeGreaterThan(10 * lineOf('ch5+ih3').stageSeconds)
    expect(
      lines.filter(({ table, publishedSignificant }) => table === 3 && publishedSignificant !== null),
    ).toHaveLength(36)
    expect(readFileSync(inScratch('tables', 'table-1.csv'), 'utf8')).toContain('366.48')
    expect(coverlab.json('experiments')).toMatchObject([{ state: 'finished', done: 42 * 54 }])
  })
})
