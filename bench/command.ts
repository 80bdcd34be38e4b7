import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const LAUNCHER = path.join(__dirname, '../bin/coverlab.cjs')

export interface Finished {
  /** Of the whole process. */
  seconds: number
  stdout: string
}

/** The built command line on a database of its own. */
export class Coverlab {
  private readonly folder = mkdtempSync(path.join(os.tmpdir(), 'coverlab-bench-'))
  readonly database = path.join(this.folder, 'bench.db')

  start(...words: string[]): { child: ChildProcess; finished: Promise<Finished> } {
    const startedAt = performance.now()
    const child = spawn(process.execPath, [LAUNCHER, ...words, '--db', this.database], {
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    const output = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (text: Buffer) => (output[name] += text))
    const finished = once(child, 'close').then(([status]) => {
      if (status !== 0) throw new Error(`coverlab ${words.join(' ')} failed: ${output.stderr}`)
      return { seconds: (performance.now() - startedAt) / 1000, stdout: output.stdout }
    })
    return { child, finished }
  }

  run(...words: string[]): Promise<Finished> {
    return this.start(...words).finished
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true })
  }
}

export async function withCoverlab<Result>(work: (coverlab: Coverlab) => Promise<Result>): Promise<Result> {
  const coverlab = new Coverlab()
  return work(coverlab).finally(() => coverlab.remove())
}

export function jsonLines<Line>({ stdout }: Finished): Line[] {
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Line)
}

export function median(values: readonly number[]): number {
  return [...values].sort((one, other) => one - other)[Math.floor(values.length / 2)]
}
