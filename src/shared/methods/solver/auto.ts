import { defineStage } from '../stage'
import { DIVE_DEFAULTS, diveRepeatedly } from './diving/dive'
import { takeTurns } from './portfolio'
import { solveFromRoot } from './root'
import { solveCores } from './tree/core-mip'
import { prove } from './tree/tree-search'
import { WEIGHTING_DEFAULTS, weightRows } from './weighting/row-weighting'

export const auto = defineStage({
  name: 'auto',
  title: 'Automatic',
  description: 'Runs every solver in turns, for 10 seconds or until it has proved its cover optimal.',
  phase: 'solver',
  random: true,
  defaultSeconds: 10,
  parameters: {},
  run(context) {
    const { random, search } = context
    solveFromRoot(context, (root) => {
      const members = [
        { task: weightRows(root, random, WEIGHTING_DEFAULTS), share: 3 },
        { task: diveRepeatedly(root, random, DIVE_DEFAULTS), share: 1 },
        { task: prove(root), share: 2 },
        { task: solveCores(root, random), share: 1 },
      ]
      takeTurns(members, root.problem.effort, () => search.shouldStop())
    })
  },
})
