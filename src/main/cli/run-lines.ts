import { answer, ascending } from '../../shared/problem/answer'
import { percentGap } from '../../shared/problem/bounds'
import type { RunRow } from '../../shared/records'
import { duration } from '../../shared/wording'
import { describeRun } from '../store/merge'
import type { Store } from '../store/store'
import { print, printJson } from './terminal'

export function printRun(store: Store, run: RunRow, { json }: { json?: boolean }): void {
  if (json) printJson(runAsJson(store, run))
  else print(runAsText(store, run))
}

/** These fields are a contract: add to them, but never rename or drop one. */
function runAsJson(store: Store, run: RunRow): object {
  const stored = store.results.columns(run.id)
  const columns = stored && [...ascending(stored)]
  const setNames = columns && store.instances.problem(run.instanceId).setNames
  return {
    id: run.id,
    experiment: run.experiment,
    instance: run.instance,
    method: run.method,
    seed: run.seed,
    status: run.status,
    cost: run.cost,
    startCost: run.startCost,
    bestKnown: run.bestKnown,
    deviation: run.bestKnown === null ? null : run.deviation,
    bound: run.bound,
    gap: percentGap(run),
    optimal: run.optimal,
    seconds: run.seconds,
    secondsToBest: run.secondsToBest,
    message: run.message,
    imported: run.imported,
    parameters: run.parameters,
    tags: run.tags,
    notes: run.notes,
    columns: columns?.map((column) => column + 1) ?? [],
    sets: setNames && columns.map((column) => setNames[column]),
  }
}

function runAsText(store: Store, run: RunRow): string {
  const columns = store.results.columns(run.id)
  const facts = [
    run.status !== 'done' && run.status,
    run.seconds !== null && duration(run.seconds),
    run.bestKnown !== null && run.deviation !== null && describeDeviation(run.deviation, run.bestKnown),
  ].filter(Boolean)
  const result = columns ? answer(store.instances.problem(run.instanceId), { ...run, columns, cost: run.cost! }) : null
  return [`#${run.id} ${describeRun(run)} (${facts.join(', ')})`, result, run.message].filter(Boolean).join('\n  ')
}

function describeDeviation(deviation: number, bestKnown: number): string {
  if (deviation === 0) return 'the best-known cost'
  return `${Math.abs(deviation).toFixed(2)} % ${deviation > 0 ? 'above' : 'below'} the best-known ${bestKnown}`
}
