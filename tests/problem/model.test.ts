import fc from 'fast-check'
import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { fingerprintOf } from '../../src/main/files/fingerprint'
import { BUILT_IN, LOOK_ALIKES } from '../../src/main/lab/built-in'
import { benchmarkWith } from '../../src/main/lab/catalogue'
import { costOf, countCoverage, faultIn, uncoveredRows } from '../../src/shared/problem/check'
import { Cover } from '../../src/shared/problem/cover'
import { generate } from '../../src/shared/problem/generators/registry'
import { columnSize, columnsOf, NO_NAMES, rowSize, rowsOf } from '../../src/shared/problem/instance'
import { matrixPicture } from '../../src/shared/problem/picture'
import { applyRules } from '../../src/shared/problem/rules'
import { bruteForce, fromColumns, smallInstances } from '../support/instances'

const upTo = (count) => Array.from({ length: count }, (_, at) => at)

describe('an instance', () => {
  it('sorts its lists and drops repeats', () => {
    const instance = fromColumns(
      3,
      [1, 2],
      [
        [2, 0, 2],
        [1, 2],
      ],
    )
    expect([...rowsOf(instance, 0)]).toEqual([0, 2])
    expect([...columnsOf(instance, 2)]).toEqual([0, 1])
  })

  it('names the row that no column covers, and a cost that is not allowed', () => {
    expect(() => fromColumns(3, [1], [[0, 2]])).toThrow('No column covers row 2')
    expect(() => fromColumns(1, [1, NaN], [[0], [0]])).toThrow('The cost NaN of column 2')
  })

  it('has the fingerprint of its canonical text', () => {
    fc.assert(
      fc.property(smallInstances(), (instance) => {
        const rows = upTo(instance.rowCount).map((row) => [
          rowSize(instance, row),
          ...columnsOf(instance, row).map((column) => column + 1),
        ])
        const text = [[instance.rowCount, instance.columnCount], instance.costs, ...rows]
          .map((line) => `${line.join(' ')}\n`)
          .join('')
        expect(fingerprintOf(instance)).toBe(createHash('sha256').update(text).digest('hex'))
      }),
    )
  })

  it('is pictured block by block', () => {
    expect(matrixPicture(fromColumns(2, [1, 1, 1, 1], [[0], [0], [1], []]), 2, 2).cells).toEqual([1, 0, 0, 0.5])
  })
})

describe('a cover', () => {
  it('equals a recount after any additions and removals', () => {
    fc.assert(
      fc.property(smallInstances(), fc.array(fc.nat(), { maxLength: 60, size: 'max' }), (instance, toggles) => {
        const cover = new Cover(instance)
        const chosen = new Set()
        for (const column of toggles.map((toggle) => toggle % instance.columnCount)) {
          if (chosen.delete(column)) cover.remove(column)
          else {
            chosen.add(column)
            cover.add(column)
          }
        }
        const times = countCoverage(instance, [...chosen])
        expect(new Set(cover.columns())).toEqual(chosen)
        expect(cover.timesCovered).toEqual(times)
        expect(cover.uncoveredCount).toBe(uncoveredRows(instance, [...chosen]).length)
        expect(cover.cost).toBeCloseTo(costOf(instance, [...chosen]), 3)
        for (const column of upTo(instance.columnCount)) {
          const alone = chosen.has(column) ? rowsOf(instance, column).filter((row) => times[row] === 1).length : 0
          expect([cover.has(column), cover.soleRowCount[column]]).toEqual([chosen.has(column), alone])
        }
      }),
      { numRuns: 300 },
    )
  })

  it('costs what a person would add up', () => {
    expect(costOf(fromColumns(1, [0.1, 0.2], [[0], [0]]), [0, 1])).toBe(0.3)
  })

  it.each([
    [{ columns: [0], cost: 1 }, 'row 2 is not covered'],
    [{ columns: [0, 1], cost: 4 }, 'cost 3, not 4'],
    [{ columns: [0, 1, 1], cost: 5 }, 'twice'],
    [{ columns: [0, 7], cost: 3 }, 'out of range'],
    [{ columns: [0, 1], cost: 3, bound: 3.5 }, 'under its own bound'],
    [{ columns: [0, 1], cost: 3, optimum: 4 }, 'under the proved optimum'],
  ])('fails its check as %j', ({ columns, cost, bound = null, optimum = null }, fault) => {
    expect(
      faultIn(fromColumns(2, [1, 2], [[0], [1]]), { columns: Int32Array.from(columns), cost, bound }, optimum),
    ).toContain(fault)
  })
})

describe('rules', () => {
  it('give the cheapest cover that holds the forced set and lacks the excluded one', () => {
    fc.assert(
      fc.property(smallInstances({ maxColumns: 8 }), fc.nat(7), fc.nat(7), (instance, forced, excluded) => {
        fc.pre(forced !== excluded && Math.max(forced, excluded) < instance.columnCount)
        const costs = upTo(2 ** instance.columnCount)
          .map((mask) => upTo(instance.columnCount).filter((column) => mask & (1 << column)))
          .filter(
            (columns) =>
              columns.includes(forced) && !columns.includes(excluded) && uncoveredRows(instance, columns).length === 0,
          )
          .map((columns) => costOf(instance, columns))
        const derive = () => applyRules({ ...NO_NAMES, instance }, { forced: [forced], excluded: [excluded] }).instance
        if (costs.length === 0) expect(derive).toThrow('No column covers')
        else expect(bruteForce(derive())).toBe(Math.min(...costs))
      }),
    )
  })
})

describe('generators', () => {
  it("make OR-Library's own CYC instances, and Steiner systems with known costs", () => {
    const known = BUILT_IN.filter(({ family }) => family === 'CYC' || family === 'Steiner')
    expect(known.map(({ make }) => benchmarkWith(fingerprintOf(make().problem.instance))?.name)).toEqual(
      known.map(({ name }) => name),
    )
    expect(bruteForce(generate({ kind: 'steiner', values: { dimension: 2 } }).instance)).toBe(5)
  })

  it('make 42 look-alikes, none of which passes for a benchmark', () => {
    expect(LOOK_ALIKES).toHaveLength(42)
    for (const { make } of LOOK_ALIKES) expect(benchmarkWith(fingerprintOf(make().problem.instance))).toBeUndefined()
  })

  it('keep the shape of the random sets', () => {
    const { instance } = generate({ kind: 'random', values: { rows: 300, columns: 3000, density: 5 } })
    expect(instance.columnRows.length / (300 * 3000)).toBeCloseTo(0.05, 2)
    expect([instance.costs[0], instance.costs.at(-1)]).toEqual([1, 100])
    expect(Math.min(...upTo(3000).map((column) => columnSize(instance, column)))).toBeGreaterThanOrEqual(1)
    expect(Math.min(...upTo(300).map((row) => rowSize(instance, row)))).toBeGreaterThanOrEqual(2)
  })

  it('give a solvable instance of the asked size for any shape', () => {
    const size = fc.integer({ min: 1, max: 30 })
    fc.assert(
      fc.property(
        fc.constantFrom('random', 'rail'),
        size,
        size,
        fc.constantFrom(0, 3, 100),
        size,
        (kind, rows, columns, density, length) => {
          const { instance } = generate({ kind, values: { rows, columns, density, size: length } })
          expect([instance.rowCount, instance.columnCount]).toEqual([rows, columns])
        },
      ),
      { numRuns: 300 },
    )
  })
})
