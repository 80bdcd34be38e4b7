import type { Effort, Task } from './effort'

export interface Member {
  readonly task: Task
  /** Its claim on the work, relative to the others'. */
  readonly share: number
}

/** Long enough for a task to keep its data in the cache. */
const WORK_PER_SLICE = 1_000_000

/** Gives the tasks work in proportion to their shares, until all have ended or `isOver`. */
export function takeTurns(members: readonly Member[], effort: Effort, isOver: () => boolean): void {
  let running = members.filter(({ share }) => share > 0).map((member) => ({ ...member, charged: 0 }))
  while (running.length > 0 && !isOver()) {
    const next = running.reduce((one, other) => (other.charged < one.charged ? other : one))
    const before = effort.work
    let done = false
    while (!done && effort.work - before < WORK_PER_SLICE) done = next.task.next().done === true
    next.charged += (effort.work - before) / next.share
    if (done) running = running.filter((member) => member !== next)
  }
}
