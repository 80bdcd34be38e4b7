import { price, promisingColumns, type Pricing } from '../bound/pricing'
import type { Task } from '../effort'
import { reduce } from '../reduction/reduce'
import { BranchAndBound } from './branch-and-bound'

/** The search starts again on a smaller problem when no more than this share of its columns is still promising. */
const RESTART_SHARE = 0.7

/**
 * Discards the columns that cannot be in a better cover and searches the rest. `onBound` gets bounds, fixed cost
 * included, on the problem's covers that beat the best. True once there is none; false if the tree was abandoned.
 */
export function* searchTree(pricing: Pricing, onBound: (bound: number) => void = () => {}): Task<boolean> {
  const { search } = pricing.problem.incumbent
  for (;;) {
    if (pricing.bound > pricing.problem.ceiling()) return true
    const narrowed = pricing.problem.restrict({ columns: promisingColumns(pricing) })
    if (!narrowed) return true
    const problem = reduce(narrowed)
    if (problem.instance.rowCount === 0) return true
    yield

    const tree = new BranchAndBound(problem)
    if (!(yield* tree.relax())) return false
    if (tree.bound() > problem.ceiling()) return true
    pricing = price(problem, tree.certificate.multipliers.slice())

    const exploration = tree.explore()
    for (let cost = Infinity, bound = -Infinity; ;) {
      if (tree.bound() > bound) onBound(problem.fixedCost + (bound = tree.bound()))
      if (search.bestCost < cost && promisingColumns(pricing).length <= RESTART_SHARE * problem.instance.columnCount)
        break
      cost = search.bestCost
      const turn = exploration.next()
      if (turn.done) return turn.value
      yield
    }
  }
}

/** Searches until the best cover is proved optimal or the tree is abandoned. */
export function* prove(root: Pricing): Task {
  const { incumbent } = root.problem
  if (yield* searchTree(root, (bound) => incumbent.raiseBound(bound))) incumbent.raiseBound(Infinity)
}
