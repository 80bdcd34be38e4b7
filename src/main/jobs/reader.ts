import type { ReadReply, ReadRequest } from '../worker/messages'
import type { Child, Spawn } from './child'

export type ReadResult = Exclude<ReadReply, { type: 'progress' }>

const IDLE_MILLISECONDS = 10_000

/** Hands requests to one reader process, in turn. */
export class Reader {
  private child: Child | null = null
  private current: { settle(result: ReadResult): void; onProgress?(fraction: number): void } | null = null
  private turn: Promise<unknown> = Promise.resolve()
  private idleTimer: NodeJS.Timeout | undefined

  constructor(private readonly spawn: Spawn) {}

  read(
    request: ReadRequest,
    { signal, onProgress }: { signal?: AbortSignal; onProgress?(fraction: number): void } = {},
  ): Promise<ReadResult> {
    const cancel = (): void => this.stop('Cancelled.')
    const result = this.turn.then(
      () =>
        new Promise<ReadResult>((settle) => {
          if (signal?.aborted) return settle({ type: 'error', message: 'Cancelled.' })
          signal?.addEventListener('abort', cancel)
          clearTimeout(this.idleTimer)
          this.current = { settle, onProgress }
          this.child ??= this.start()
          this.child.send(request)
        }),
    )
    this.turn = result.then(() => {
      signal?.removeEventListener('abort', cancel)
      this.current = null
      this.idleTimer = setTimeout(cancel, IDLE_MILLISECONDS).unref()
    })
    return result
  }

  stop(message: string): void {
    this.child?.kill()
    this.child = null
    this.current?.settle({ type: 'error', message })
  }

  private start(): Child {
    const child: Child = this.spawn('reader-process', {
      onMessage: (message) => {
        const reply = message as ReadReply
        if (child !== this.child) return
        if (reply.type === 'progress') this.current?.onProgress?.(reply.fraction)
        else this.current?.settle(reply)
      },
      onExit: (reason) => child === this.child && this.stop(`The process that was reading it ${reason}.`),
    })
    return child
  }
}
