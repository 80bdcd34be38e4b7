import { defineStage } from '../stage'
import { DESCENT_PARAMETERS, descend } from './descent'

export const ih1 = defineStage({
  name: 'ih1',
  title: 'First neighbour',
  description: 'Draws a column of the cover; drops it if redundant, else tries a random swap.',
  phase: 'improvement',
  random: true,
  parameters: DESCENT_PARAMETERS,
  run(context, limits) {
    descend(context, limits, { chooseColumn: (cover) => cover.order[context.random.below(cover.size)], swap: 'random' })
  },
})
