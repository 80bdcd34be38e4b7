import fc from 'fast-check'
import { runChain } from '../../src/shared/methods/chain'
import { parseMethod } from '../../src/shared/methods/method'
import { costOf } from '../../src/shared/problem/check'
import { flatten, instanceFromColumns, instanceFromRows, rowsOf } from '../../src/shared/problem/instance'
import { loadSolvers } from '../../src/main/worker/solvers'

export const fromColumns = (rowCount, costs, columns) =>
  instanceFromColumns(rowCount, Float64Array.from(costs), flatten(columns))

export const COST_KINDS = {
  unit: fc.constant(1),
  integer: fc.integer({ min: 0, max: 20 }),
  decimal: fc.integer({ min: 1, max: 2000 }).map((cents) => cents / 100),
  fractional: fc.integer({ min: 1, max: 2000 }).map((count) => count / 7),
  wide: fc
    .tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: -3, max: 7 }))
    .map(([digits, power]) => Number(`${digits}e${power}`)),
}

/** Small instances, with free, empty and duplicate columns among them. */
export function smallInstances({
  maxRows = 10,
  maxColumns = 12,
  cost = fc.constantFrom(...Object.values(COST_KINDS)),
} = {}) {
  return fc.tuple(fc.integer({ min: 1, max: maxColumns }), cost).chain(([columnCount, costKind]) =>
    fc
      .tuple(
        fc.array(costKind, { minLength: columnCount, maxLength: columnCount }),
        fc.array(fc.array(fc.nat(columnCount - 1), { minLength: 1, maxLength: 5 }), {
          minLength: 1,
          maxLength: maxRows,
          size: 'max',
        }),
      )
      .map(([costs, rows]) => instanceFromRows(Float64Array.from(costs), flatten(rows))),
  )
}

/** The optimum over every subset of columns. At most 30 rows. */
export function bruteForce(instance) {
  const masks = Array.from(instance.costs, (_, column) =>
    rowsOf(instance, column).reduce((mask, row) => mask | (1 << row), 0),
  )
  let best = Infinity
  const extend = (column, covered, chosen) => {
    if (covered === 2 ** instance.rowCount - 1) best = Math.min(best, costOf(instance, chosen))
    else if (column < masks.length) {
      extend(column + 1, covered | masks[column], [...chosen, column])
      extend(column + 1, covered, chosen)
    }
  }
  extend(0, 0, [])
  return best
}

/** Runs a method in this process, with the real LP and MIP solvers. */
export async function run(instance, methodText, options = {}) {
  const method = parseMethod(methodText)
  const solvers = await loadSolvers(method)
  const clock = () => performance.now() / 1000
  return runChain(instance, method, { seed: 42, timeLimit: null, target: null, clock, solvers, ...options })
}
