import { execFileSync } from 'node:child_process'
import { sum } from '../src/shared/analysis/descriptive'
import { jsonLines, median, withCoverlab } from './command'
import { duration, printTable } from './markdown'

const TINY_RUNS = 10_000
const REPEATS = 3

export async function benchPool({ full }: { full: boolean }): Promise<void> {
  const rows = [
    await overhead(),
    await speedUp(),
    ...(process.platform === 'win32' ? [] : [await memory(full ? 6000 : 1500)]),
  ]
  printTable(
    'The pool',
    'Whole `coverlab solve` processes, start-up and saving included.',
    ['Measure', 'Result', 'Target'],
    rows,
  )
}

async function overhead(): Promise<string[]> {
  const finished = await withCoverlab((coverlab) =>
    coverlab.run('solve', 'steiner9', '--method', 'ch1', '--seeds', `1-${TINY_RUNS}`, '--jobs', '1', '--json'),
  )
  const solving = sum(jsonLines<{ seconds: number }>(finished).map(({ seconds }) => seconds))
  const each = (1000 * (finished.seconds - solving)) / TINY_RUNS
  return [
    'Overhead of each of 10,000 tiny runs, 1 worker',
    `${each.toFixed(2)} ms (${duration(finished.seconds)} in all, ${duration(solving)} solving)`,
    'under 2 ms',
  ]
}

async function speedUp(): Promise<string[]> {
  const timeWith = async (jobs: number): Promise<number> =>
    (
      await withCoverlab((coverlab) =>
        coverlab.run('solve', 'lookalike-b-1', '--method', 'ch1+ih1+lsh2', '--seeds', '1-400', '--jobs', String(jobs)),
      )
    ).seconds
  const ratios: number[] = []
  for (let repeat = 0; repeat < REPEATS; repeat++) ratios.push((await timeWith(1)) / (await timeWith(2)))
  return [
    'Throughput of 2 workers against 1, 400 runs',
    `${median(ratios).toFixed(2)} × (median of ${REPEATS} pairs)`,
    'at least 1.7 ×',
  ]
}

function memory(solves: number): Promise<string[]> {
  return withCoverlab(async (coverlab) => {
    const { child, finished } = coverlab.start(
      'solve',
      'lookalike-4-1',
      'lookalike-6-1',
      '--method',
      'ch5',
      '--seeds',
      `1-${solves / 2}`,
      '--jobs',
      '2',
    )
    const samples: number[] = []
    const sampler = setInterval(() => samples.push(megabytesOfTree(child.pid!)), 250)
    await finished.finally(() => clearInterval(sampler))
    const quarter = Math.floor(samples.length / 4)
    const [early, late] = [Math.max(...samples.slice(quarter, 2 * quarter)), Math.max(...samples.slice(-quarter))]
    const result = `${(late / early).toFixed(2)} × (${Math.round(late)} MB against ${Math.round(early)} MB, all processes)`
    return [`Peak memory over ${solves.toLocaleString('en-US')} LP solves, last quarter against second`, result, 'flat']
  })
}

function megabytesOfTree(root: number): number {
  const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
  return sum(
    processes.filter(([pid, parent]) => pid === root || parent === root).map(([, , kilobytes]) => kilobytes / 1024),
  )
}
