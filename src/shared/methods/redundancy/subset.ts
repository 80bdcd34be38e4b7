import { Cover } from '../../problem/cover'
import { columnSize } from '../../problem/instance'
import { defineStage } from '../stage'

export const subset = defineStage({
  name: 'subset',
  title: 'Subset removal',
  description:
    'Keeps columns from the largest down, discarding those that are subsets of a kept one, until every row is covered.',
  phase: 'redundancy',
  random: false,
  parameters: {},
  run({ instance, search }) {
    const { columnStart, columnRows, rowStart, rowColumns } = instance
    // An array's sort is stable, which leaves ties in the cover's order.
    const largestFirst = [...search.bestColumns].sort(
      (one, other) => columnSize(instance, other) - columnSize(instance, one),
    )
    const kept = new Cover(instance)
    const discarded = new Uint8Array(instance.columnCount)
    const sharedRows = new Int32Array(instance.columnCount)
    const countedFor = new Int32Array(instance.columnCount).fill(-1)

    for (const column of largestFirst) {
      if (kept.uncoveredCount === 0) break
      if (discarded[column]) continue
      kept.add(column)
      for (let at = columnStart[column]; at < columnStart[column + 1]; at++) {
        const row = columnRows[at]
        for (let otherAt = rowStart[row]; otherAt < rowStart[row + 1]; otherAt++) {
          const other = rowColumns[otherAt]
          sharedRows[other] = countedFor[other] === column ? sharedRows[other] + 1 : 1
          countedFor[other] = column
          if (sharedRows[other] === columnSize(instance, other)) discarded[other] = 1
        }
      }
    }
    search.offer(kept.columns(), 1)
  },
})
