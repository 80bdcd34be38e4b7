import Sqlite from 'better-sqlite3'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { commandLine, essence, inputPath, hasUnixTools, LAUNCHER } from '../support/processes'
import { scratch } from '../support/scratch'

const DESIGN = [
  'solve',
  'lookalike-4-1',
  inputPath('good', 'sets.csv'),
  '--seeds',
  '1-4',
  '--method',
  'ch1+ih1',
  '--method',
  'auto',
  '--name',
  'a $(b) "c"\nd',
]

describe.skipIf(!hasUnixTools)('a cluster folder', () => {
  it('runs as a Slurm array, and its merged results equal a single machine', () => {
    const inScratch = scratch()
    const home = commandLine(inScratch('home.db'))
    home.run(...DESIGN, '--queue-only')
    expect(home.run('export', 'cluster', '--experiment', '1', '--tasks', '3', '--out', inScratch('job')).status).toBe(0)
    expect(readFileSync(inScratch('job', 'run.sbatch'), 'utf8')).toContain('--job-name=a-b-c-d\n#SBATCH --array=1-3\n')
    expect(home.json('resume')).toEqual([])

    const task = (index) => {
      const slurm = {
        SLURM_ARRAY_TASK_ID: String(index),
        SLURM_SUBMIT_DIR: inScratch('job'),
        SLURM_CPUS_PER_TASK: '1',
        COVERLAB: LAUNCHER,
      }
      const env = { ...home.env, ...slurm, PATH: `${path.dirname(process.execPath)}:${process.env.PATH}` }
      const { status, stdout, stderr } = spawnSync('bash', [inScratch('job', 'run.sbatch')], { env, encoding: 'utf8' })
      expect(status, stderr).toBe(0)
      return stdout.match(/^#/gm)?.length ?? 0
    }
    const shards = () => readdirSync(inScratch('job', 'results')).map((name) => inScratch('job', 'results', name))
    expect([task(1), task(3), task(1)]).toEqual([6, 5, 0])
    expect(home.json('merge', ...shards())).toMatchObject([{ added: 11, duplicates: 0, missing: { length: 5 } }])
    task(2)
    expect(home.json('merge', ...shards())).toMatchObject([{ added: 5, duplicates: 11, rejected: [], missing: [] }])
    expect(essence(home.json('runs'))).toEqual(essence(commandLine(inScratch('alone.db')).json(...DESIGN)))
  })
})

describe('merge', () => {
  it('joins shards that never met, lists what is missing, and lets it be finished here', () => {
    const inScratch = scratch()
    const home = commandLine(inScratch('home.db'))
    for (const index of [1, 2]) home.json(...DESIGN, '--shard', `${index}/3`, '--db', inScratch(`${index}.db`))
    const before = readFileSync(inScratch('1.db'))
    expect(home.run('merge', inScratch('1.db'), inScratch('2.db')).stdout).toMatch(
      /Added 11 runs;.* 5 missing\.\n {2}missing: lookalike-4-1, /,
    )
    expect(readFileSync(inScratch('1.db')).equals(before)).toBe(true)
    expect(home.json('resume')).toHaveLength(5)
    expect(home.json('experiments')).toMatchObject([{ state: 'finished', done: 16 }])
  })

  it("checks a colleague's runs, and goes on past a file that is no database", () => {
    const inScratch = scratch()
    const [theirs, mine] = [commandLine(inScratch('theirs.db')), commandLine(inScratch('mine.db'))]
    theirs.json(...DESIGN)
    theirs.run('export', 'experiment', '--experiment', '1', '--out', inScratch('sent.coverlab'))
    new Sqlite(inScratch('sent.coverlab')).exec('UPDATE runs SET cost = cost - 1 WHERE id = 1').close()
    writeFileSync(inScratch('notes.db'), 'just some notes '.repeat(100))

    const { status, stdout, stderr } = mine.run('merge', inScratch('notes.db'), inScratch('sent.coverlab'))
    expect([status, stdout]).toEqual([1, expect.stringContaining('Added 15 runs')])
    expect(stderr).toMatch(/notes.db is damaged[^]*Rejected lookalike-4-1, ch1\+ih1, seed 1: its columns cost/)
    expect(mine.json('runs', '--status', 'done')).toEqual(theirs.json('runs').slice(1))
    expect(mine.run('merge', inScratch('mine.db')).stderr).toContain('the database in use')
  })
})
