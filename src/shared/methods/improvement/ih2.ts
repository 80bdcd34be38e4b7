import { defineStage } from '../stage'
import { DESCENT_PARAMETERS, descend } from './descent'

export const ih2 = defineStage({
  name: 'ih2',
  title: 'Best neighbour',
  description: 'Draws a column of the cover; drops it if redundant, else tries its cheapest swap.',
  phase: 'improvement',
  random: true,
  parameters: DESCENT_PARAMETERS,
  run(context, limits) {
    descend(context, limits, {
      chooseColumn: (cover) => cover.order[context.random.below(cover.size)],
      swap: 'cheapest',
    })
  },
})
