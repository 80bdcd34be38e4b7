import { Cover } from '../../problem/cover'
import { defineStage } from '../stage'
import { PriceHeap } from './price-heap'

export const ch2 = defineStage({
  name: 'ch2',
  title: 'Greedy',
  description: 'Adds the lowest-priced column of all, until every row is covered.',
  phase: 'construction',
  random: false,
  parameters: {
    rescore: {
      type: 'boolean',
      default: true,
      help: 'Update prices as rows get covered. False ranks the columns once, which gives the published figures.',
    },
  },
  run({ instance, search }, { rescore }) {
    const cover = new Cover(instance)
    const heap = new PriceHeap(instance)
    // Prices only rise, so the top is the true minimum once its own price is found to be current.
    while (cover.uncoveredCount > 0) {
      const column = heap.top()
      const gain = rescore ? cover.gain(column) : heap.topGain()
      if (gain === heap.topGain()) {
        cover.add(column)
        heap.pop()
      } else if (gain === 0) heap.pop()
      else heap.repriceTop(gain)
    }
    search.offer(cover.columns(), cover.size)
  },
})
