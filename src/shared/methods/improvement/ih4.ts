import { Cover } from '../../problem/cover'
import { Pruner } from '../redundancy/prune'
import { defineStage } from '../stage'

export const ih4 = defineStage({
  name: 'ih4',
  title: 'Hill climbing',
  description:
    'Drops redundant columns at random, then inserts random columns and prunes the others, keeping what costs no more.',
  phase: 'improvement',
  random: true,
  parameters: {
    drops: { type: 'integer', default: 5000, min: 0, max: 1e9, help: 'Columns drawn and dropped if redundant.' },
    inserts: { type: 'integer', default: 1000, min: 0, max: 1e9, help: 'Outside columns tried.' },
  },
  run({ instance, random, search }, { drops, inserts }) {
    const cover = new Cover(instance, search.bestColumns)
    const pruner = new Pruner(cover)

    const tryDrop = (): boolean => {
      const column = cover.order[random.below(cover.size)]
      if (!cover.isRedundant(column)) return false
      cover.remove(column)
      return true
    }
    const tryInsert = (): boolean => {
      const column = cover.order[cover.size + random.below(instance.columnCount - cover.size)]
      cover.add(column)
      if (pruner.prune(column) >= instance.costs[column]) return true
      for (let at = 0; at < pruner.droppedCount; at++) cover.add(pruner.dropped[at])
      cover.remove(column)
      return false
    }

    for (let iteration = 1; iteration <= drops + inserts && !search.shouldStop(); iteration++) {
      if (iteration > drops && cover.size === instance.columnCount) break
      if (iteration <= drops ? tryDrop() : tryInsert()) search.offer(cover.columns(), iteration)
      search.record(iteration, search.bestCost)
    }
  },
})
