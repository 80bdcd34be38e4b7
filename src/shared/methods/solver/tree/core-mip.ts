import type { Random } from '../../../random'
import { coreOf, price, type Pricing } from '../bound/pricing'
import { limited, type Task } from '../effort'
import { searchTree } from './tree-search'

/** Branch and bound on each row's best columns and the best cover's. A heuristic: it proves nothing. */
export function* solveCores(root: Pricing, random: Random): Task {
  const { problem } = root
  for (let round = 0; ; round++) {
    const core = coreOf(root, 3 + (round % 8), random, problem.bestColumns())
    yield* limited(searchTree(price(core, root.multipliers)), problem.effort, 1e8 * 1.3 ** round)
    yield
  }
}
