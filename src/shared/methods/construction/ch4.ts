import { defineStage } from '../stage'
import { coverRowsInOrder } from './row-order'

export const ch4 = defineStage({
  name: 'ch4',
  title: 'Commonest row',
  description: 'Takes the uncovered row that the most columns cover and adds its lowest-priced column.',
  phase: 'construction',
  random: false,
  parameters: {},
  run: (context) => coverRowsInOrder(context, 'most'),
})
