import { defineStage } from '../stage'
import { finish, limited } from './effort'
import { solveFromRoot } from './root'
import { prove } from './tree/tree-search'
import { WEIGHTING_DEFAULTS, weightRows } from './weighting/row-weighting'

export const exact = defineStage({
  name: 'exact',
  title: 'Exact',
  description: 'Discards the columns that cannot beat the best cover, and searches the rest by branch and bound.',
  phase: 'solver',
  random: true,
  defaultSeconds: 60,
  parameters: {},
  run(context) {
    solveFromRoot(context, (root) => {
      const { effort, nonzeros } = root.problem
      finish(limited(weightRows(root, context.random, WEIGHTING_DEFAULTS), effort, 1000 * nonzeros))
      finish(prove(root))
    })
  },
})
