import type { ClaimedRun, Queue } from '../store/queue'

/** One claim is one synced write, so it takes many runs; few enough to leave work for another process. */
const CLAIM_SIZE = 64

/** The runs of one experiment that this process has claimed and not started, in a share for each solver. */
export class Backlog {
  private readonly shares = new Map<object, ClaimedRun[]>()

  constructor(
    private readonly queue: Queue,
    private readonly experimentId: number,
  ) {}

  /** From the solver's own share, else from a new claim, else from the end of the longest share. */
  next(solver: object): ClaimedRun | undefined {
    if (!this.shares.get(solver)?.length) this.shares.set(solver, this.queue.claim(this.experimentId, CLAIM_SIZE))
    const own = this.shares.get(solver)!.shift()
    if (own) return own
    return [...this.shares.values()].reduce((longest, share) => (share.length > longest.length ? share : longest)).pop()
  }
}
