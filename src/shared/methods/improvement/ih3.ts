import type { Cover } from '../../problem/cover'
import { defineStage } from '../stage'
import { DESCENT_PARAMETERS, descend } from './descent'

export const ih3 = defineStage({
  name: 'ih3',
  title: 'Costliest first',
  description: 'Visits the columns from the costliest down; drops each if redundant, else tries its cheapest swap.',
  phase: 'improvement',
  random: false,
  parameters: DESCENT_PARAMETERS,
  run(context, limits) {
    const { costs, columnCount } = context.instance
    // Starting a new round empties the visited list without touching it.
    const visitedInRound = new Int32Array(columnCount)
    let round = 1

    const costliestUnvisited = (cover: Cover): number => {
      let best = -1
      for (let at = 0; at < cover.size; at++) {
        const column = cover.order[at]
        if (visitedInRound[column] === round) continue
        if (best < 0 || costs[column] > costs[best] || (costs[column] === costs[best] && column > best)) best = column
      }
      if (best >= 0) {
        visitedInRound[best] = round
        return best
      }
      round++
      return costliestUnvisited(cover)
    }
    descend(context, limits, { chooseColumn: costliestUnvisited, swap: 'cheapest' })
  },
})
