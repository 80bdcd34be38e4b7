import { Cover } from '../../problem/cover'
import { defineStage } from '../stage'
import { coverRow } from './price'

export const ch1 = defineStage({
  name: 'ch1',
  title: 'Random row',
  description: 'Draws an uncovered row and adds its lowest-priced column, until every row is covered.',
  phase: 'construction',
  random: true,
  parameters: {},
  run({ instance, random, search }) {
    const cover = new Cover(instance)
    // Drawing without replacement and passing over covered rows is uniform over the uncovered ones.
    const undrawn = Int32Array.from({ length: instance.rowCount }, (_, row) => row)
    for (let left = undrawn.length; cover.uncoveredCount > 0; left--) {
      const at = random.below(left)
      const row = undrawn[at]
      undrawn[at] = undrawn[left - 1]
      if (cover.timesCovered[row] === 0) coverRow(cover, row)
    }
    search.offer(cover.columns(), cover.size)
  },
})
