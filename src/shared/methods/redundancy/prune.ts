import { Cover } from '../../problem/cover'
import { defineStage } from '../stage'

/** Drops redundant columns from the costliest down, ties by the higher number. */
export class Pruner {
  /** The columns that the last `prune` dropped, in its first `droppedCount` places. */
  readonly dropped: Int32Array
  droppedCount = 0
  private readonly costliestFirst: (one: number, other: number) => number

  constructor(private readonly cover: Cover) {
    const { costs, columnCount } = cover.instance
    this.dropped = new Int32Array(columnCount)
    this.costliestFirst = (one, other) => costs[other] - costs[one] || other - one
  }

  /** Returns the cost saved. */
  prune(spared = -1): number {
    const { cover, dropped } = this
    // A drop never makes another column redundant, so only those redundant now need sorting.
    let candidates = 0
    for (let at = 0; at < cover.size; at++) {
      const column = cover.order[at]
      if (column !== spared && cover.isRedundant(column)) dropped[candidates++] = column
    }
    if (candidates > 1) dropped.subarray(0, candidates).sort(this.costliestFirst)

    let saved = 0
    this.droppedCount = 0
    for (let at = 0; at < candidates; at++) {
      const column = dropped[at]
      if (!cover.isRedundant(column)) continue
      cover.remove(column)
      dropped[this.droppedCount++] = column
      saved += cover.instance.costs[column]
    }
    return saved
  }
}

export const prune = defineStage({
  name: 'prune',
  title: 'Prune',
  description: 'Drops each column whose rows are all covered by others, from the costliest down.',
  phase: 'redundancy',
  random: false,
  parameters: {},
  run({ instance, search }) {
    const cover = new Cover(instance, search.bestColumns)
    new Pruner(cover).prune()
    search.offer(cover.columns(), 1)
  },
})
