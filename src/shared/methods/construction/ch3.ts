import { defineStage } from '../stage'
import { coverRowsInOrder } from './row-order'

export const ch3 = defineStage({
  name: 'ch3',
  title: 'Scarcest row',
  description: 'Takes the uncovered row that the fewest columns cover and adds its lowest-priced column.',
  phase: 'construction',
  random: false,
  parameters: {},
  run: (context) => coverRowsInOrder(context, 'fewest'),
})
