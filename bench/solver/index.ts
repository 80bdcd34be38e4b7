import { existsSync } from 'node:fs'
import { benchRivals } from './comparison'
import { benchGoals } from './goals'
import { loadGroups, type Group } from './groups'
import { benchScale } from './scale'

/** Prints Markdown tables. The quick mode compares the solvers on every sixth instance of each group. */
export async function benchSolver({ full }: { full: boolean }): Promise<void> {
  const folder = process.env.COVERLAB_DATA
  const hasData = folder !== undefined && existsSync(folder)
  if (!hasData) console.log('COVERLAB_DATA names no folder of benchmark files, so only generated instances are used.')
  const groups = await loadGroups(hasData ? folder : undefined)

  benchScale(full ? 10 : 3)
  await benchGoals(groups, full ? 10 : 1)
  if (full) await benchRivals(groups, { equalTime: 3, proofTime: 30 })
  else await benchRivals(groups.map(sampled), { equalTime: 1, proofTime: 10 })
}

function sampled(group: Group): Group {
  return { ...group, cases: group.cases.filter((_, at) => at % 6 === 0) }
}
