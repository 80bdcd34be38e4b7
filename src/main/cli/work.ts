import { describeProgress, progressOf } from '../../shared/progress'
import type { RunRow } from '../../shared/records'
import { counted } from '../../shared/wording'
import { forkFrom } from '../jobs/child'
import { Dispatcher } from '../jobs/dispatcher'
import { settingsOf } from '../lab/settings'
import type { Store } from '../store/store'
import { keepAwake } from './keep-awake'
import { clearStatus, inform, showStatus } from './terminal'

export const STOP_SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const

/** A log gets a line now and then; a terminal's one line is redrawn. */
const STATUS_MILLISECONDS = process.stderr.isTTY ? 250 : 30_000

/** Runs the experiments to their end, or until a signal or another process stops them. Sets the exit code. */
export async function work(
  store: Store,
  experimentIds: number[],
  jobs: number | undefined,
  onRun: (run: RunRow) => void,
): Promise<void> {
  const dispatcher = new Dispatcher(store, forkFrom(__dirname), jobs ?? settingsOf(store).workers)
  const experiments = (): ReturnType<Store['experiments']['list']> =>
    store.experiments.list().filter(({ id }) => experimentIds.includes(id))
  let failed = 0
  let fault: unknown
  dispatcher.on('fault', (error) => (fault = error))
  dispatcher.on('saved', (runIds) => {
    for (const run of store.runs.rows(runIds)) {
      if (run.status === 'failed') failed++
      onRun(run)
    }
  })

  const onSignal = (signal: keyof typeof STOP_SIGNALS): void => {
    // Node undoes nohup, so a hang-up with no terminal to lose is ignored here.
    if (signal === 'SIGHUP' && !process.stdout.isTTY && !process.stderr.isTTY) return
    process.exitCode = STOP_SIGNALS[signal]
    dispatcher.interrupt()
  }
  for (const signal of Object.keys(STOP_SIGNALS)) process.on(signal, onSignal)
  const report = process.stderr.isTTY ? showStatus : inform
  const statusTimer = setInterval(() => {
    const rows = experiments()
    const [runId, another] = rows.flatMap(({ runningIds }) => runningIds)
    const live = another === undefined ? dispatcher.soFar(runId) : null
    const figures = live
      ? `; best ${live.cost}${live.bound === null ? '' : `, bound ${Number(live.bound.toPrecision(10))}`}`
      : ''
    report(describeProgress(progressOf(rows)) + figures)
  }, STATUS_MILLISECONDS)
  const allowSleep = keepAwake()

  try {
    for (const id of experimentIds) dispatcher.attend(id)
    if (dispatcher.busy) await new Promise((resolve) => dispatcher.once('busy', resolve))
  } finally {
    clearInterval(statusTimer)
    clearStatus()
    allowSleep()
    dispatcher.interrupt()
    for (const signal of Object.keys(STOP_SIGNALS)) process.off(signal, onSignal)
  }
  if (fault) throw fault

  for (const { name, state, remaining } of experiments()) {
    if (state === 'running') inform(`Another process is finishing "${name}".`)
    else if (state === 'cancelled') inform(`"${name}" was cancelled.`)
    else if (remaining > 0) inform(`"${name}" has ${counted(remaining, 'run')} left: "coverlab resume" finishes them.`)
  }
  if (failed > 0) {
    inform(`${counted(failed, 'run')} failed: "coverlab resume --retry" tries again.`)
    process.exitCode ||= 1
  }
}
