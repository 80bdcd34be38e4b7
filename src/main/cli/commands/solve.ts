import { InvalidArgumentError, Option, type Command } from 'commander'
import { MOST_WORKERS } from '../../../shared/api'
import { DEFAULT_METHOD, DEFAULT_SEED, spellMethods, type Design, type Shard } from '../../../shared/design'
import { InputError } from '../../../shared/errors'
import { readSolution } from '../../../shared/formats/solution'
import type { Problem } from '../../../shared/problem/instance'
import { counted, suggestion } from '../../../shared/wording'
import { parseFile } from '../../files/parse-file'
import { copyFrom } from '../../lab/exchange'
import { createExperiment, extendExperiment, reopenExperiment } from '../../lab/experiments'
import { addInstance, deriveInstance, type Arrival } from '../../lab/instances'
import type { Store } from '../../store/store'
import { withStore } from '../database'
import { instancesIn } from '../instance-arguments'
import {
  amount,
  asUsage,
  examples,
  jobsOption,
  jsonOption,
  repeated,
  seedsOption,
  shardOption,
  UsageError,
  wholeNumber,
  withReadOptions,
} from '../options'
import { printRun } from '../run-lines'
import { experimentsNamed } from '../selection'
import { inform } from '../terminal'
import { work } from '../work'

interface Working {
  jobs?: number
  shard?: Shard
  json?: boolean
}

interface SolveOptions extends Working {
  method?: string[]
  seed?: number
  seeds?: string
  timeLimit?: number
  target?: Design['target']
  threads: number
  name?: string
  start?: string
  startRun?: number
  startColumns?: number[]
  force?: string[]
  exclude?: string[]
  queueOnly?: boolean
}

interface ResumeOptions extends Working {
  experiment?: string
  seeds?: string
  retry?: boolean
  from?: string
}

export function addSolveCommands(program: Command): void {
  const solveCommand = program
    .command('solve')
    .description('run methods on instances, and save every run')
    .argument('<instance...>', 'a file, a folder of files, or the name of a stored or built-in instance')
    .option(
      '--method <method>',
      `a chain of stages; see "coverlab stages" (repeatable; default: ${DEFAULT_METHOD})`,
      repeated,
    )
    .addOption(
      new Option('--seed <n>', `the seed (default: ${DEFAULT_SEED})`)
        .argParser(wholeNumber(0, 1e15 - 1))
        .conflicts('seeds'),
    )
    .addOption(seedsOption())
    .option('--time-limit <seconds>', 'for each run (default: 10 for auto, none for the classic stages)', seconds)
    .option('--target <cost>', 'stop at this cost, or at "best-known"', (text) =>
      text === 'best-known' ? text : amount(text),
    )
    .option('--threads <n>', 'threads that share each run of a solver stage', wholeNumber(1, MOST_WORKERS), 1)
    .addOption(jobsOption())
    .option('--name <experiment>', "the experiment's name")
    .addOption(
      new Option('--start <solution>', 'start from the cover in a file').conflicts(['startRun', 'startColumns']),
    )
    .addOption(
      new Option('--start-run <id>', "start from a saved run's cover")
        .argParser(wholeNumber(1))
        .conflicts('startColumns'),
    )
    .option('--start-columns <list>', 'start from these columns, such as 1,2,6', (text) =>
      text.split(',').map(wholeNumber(1, 2 ** 31 - 1)),
    )
    .option('--force <set>', 'force a set in, by name or number (repeatable)', repeated)
    .option('--exclude <set>', 'rule a set out, by name or number (repeatable)', repeated)
    .addOption(shardOption())
    .option('--queue-only', 'save the experiment without running it, as for a cluster')
    .addOption(jsonOption())
  withReadOptions(solveCommand)
    .addHelpText(
      'after',
      examples(
        'coverlab solve stations.csv --force North --exclude East',
        'coverlab solve scp42.txt --method ch2+subset --method ch2+ih3 --json',
        'coverlab solve orlib/ --method ch1+ih1+lsh1:temperature=1,10,100 --seeds 1-30',
        'coverlab solve rail507 --time-limit 60 --threads 8',
      ),
    )
    .action(solve)

  program
    .command('resume')
    .description('finish what was queued, paused or interrupted')
    .option('--experiment <name>', 'only this experiment, by name or number')
    .addOption(seedsOption())
    .option('--retry', 'repeat failed and stopped runs too')
    .option('--from <file>', 'first take the unfinished runs of an exported experiment')
    .addOption(shardOption())
    .addOption(jobsOption())
    .addOption(jsonOption())
    .addHelpText('after', examples('coverlab resume', 'coverlab resume --experiment tuning --seeds 11-30'))
    .action(resume)
}

async function solve(names: string[], options: SolveOptions, command: Command): Promise<void> {
  const { method: methods = [DEFAULT_METHOD], shard, threads } = options
  const hasStart = (options.start ?? options.startRun ?? options.startColumns) !== undefined
  asUsage(() => spellMethods(methods, hasStart))
  const arrivals: Arrival[] = []
  for (const name of names) for await (const arrival of instancesIn(name, command)) arrivals.push(arrival)
  if (arrivals.length === 0) return

  await withStore(command, async (store) => {
    const start = await startingColumns(store, arrivals[0], options)
    const unfinished = store.experiments.list().filter(({ state }) => state === 'interrupted')
    const id = store.database.transaction(() => {
      const instanceIds = arrivals.map((arrival) => {
        const columnsOf = (labels: string[] = []): number[] =>
          labels.map((label) => columnCalled(arrival.problem, label))
        const instanceId = addInstance(store, arrival)
        const { name } = store.instances.get(instanceId)
        if (name !== arrival.name) inform(`${arrival.name} is stored as "${name}".`)
        return deriveInstance(store, instanceId, {
          forced: columnsOf(options.force),
          excluded: columnsOf(options.exclude),
        })
      })
      const { name = '', seeds = String(options.seed ?? DEFAULT_SEED), timeLimit = null, target = null } = options
      return createExperiment(
        store,
        { name, instanceIds, methods, seeds, timeLimit, target, threads, start },
        { shard },
      )
    })
    for (const other of unfinished.filter((experiment) => experiment.id !== id)) {
      inform(
        `"${other.name}" was interrupted with ${counted(other.remaining, 'run')} left: "coverlab resume" finishes them.`,
      )
    }
    if (!options.queueOnly) return finish(store, [id], options)
    store.experiments.setIntent(id, 'pause')
    inform(`Queued experiment ${id}, "${store.experiments.get(id).name}".`)
  })
}

async function resume(options: ResumeOptions, command: Command): Promise<void> {
  const { experiment, from, seeds, shard, retry } = options
  if (shard && !from) throw new UsageError('--shard needs --from.')
  if (seeds && !experiment) throw new UsageError('--seeds extends one experiment: name it with --experiment.')
  await withStore(command, async (store) => {
    let chosen: number[] | undefined
    if (from) chosen = (await copyFrom(store, { file: from, label: from }, shard)).ids
    if (experiment) chosen = experimentsNamed(store, experiment).slice(0, 1)
    if (seeds && chosen) extendExperiment(store, chosen[0], seeds)
    const ids = store.experiments
      .list()
      .filter(({ id, state }) => chosen?.includes(id) ?? (state !== 'away' && state !== 'cancelled'))
      .filter(({ remaining, counts }) => remaining > 0 || (retry && counts.failed + counts.stopped > 0))
      .map(({ id }) => id)
    if (ids.length === 0) inform('Nothing is left to do.')
    else await finish(store, ids.reverse(), options)
  })
}

function finish(store: Store, ids: number[], options: Working & { retry?: boolean }): Promise<void> {
  for (const id of ids) reopenExperiment(store, id, options)
  return work(store, ids, options.jobs, (run) => printRun(store, run, options))
}

async function startingColumns(
  store: Store,
  { problem, identity }: Arrival,
  options: SolveOptions,
): Promise<number[] | null> {
  const { start, startRun, startColumns } = options
  if (start) return [...(await parseFile(start, start, (bytes) => readSolution(problem, bytes)))]
  if (startRun === undefined) return startColumns?.map((column) => column - 1) ?? null
  const { instance, instanceId } = store.runs.get(startRun)
  const columns = store.results.columns(startRun)
  if (!columns) throw new InputError(`Run ${startRun} has no cover.`)
  if (store.instances.identity(instanceId) !== identity)
    throw new InputError(`Run ${startRun} is of another instance, ${instance}.`)
  return [...columns]
}

function columnCalled({ setNames }: Problem, label: string): number {
  const named = setNames?.findIndex((name) => name.toLowerCase() === label.trim().toLowerCase()) ?? -1
  if (setNames?.includes(label)) return setNames.indexOf(label)
  if (named >= 0) return named
  if (/^[1-9]\d{0,8}$/.test(label)) return Number(label) - 1
  throw new InputError(`There is no set "${label}".${suggestion(label, setNames ?? [])}`)
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text)
  throw new InvalidArgumentError('It must be a number of seconds above 0.')
}
