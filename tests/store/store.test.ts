import Sqlite from 'better-sqlite3'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { identify } from '../../src/main/files/fingerprint'
import { Recorder } from '../../src/main/jobs/recorder'
import { createExperiment, extendExperiment } from '../../src/main/lab/experiments'
import { importResults } from '../../src/main/lab/imported-results'
import { addInstance } from '../../src/main/lab/instances'
import { runsToCompare } from '../../src/main/lab/runs'
import { backUp, restore } from '../../src/main/store/backups'
import { MIGRATIONS } from '../../src/main/store/schema'
import { Store } from '../../src/main/store/store'
import { NO_NAMES } from '../../src/shared/problem/instance'
import { fromColumns, run } from '../support/instances'
import { scratch } from '../support/scratch'

const instance = fromColumns(3, [4, 3, 2, 2], [[0, 1, 2], [0, 1], [2], [1]])

function open(file, options) {
  const store = new Store(file, options)
  onTestFinished(() => store.close())
  return store
}

const add = (store, name, added = instance, names = NO_NAMES) =>
  addInstance(store, { ...identify({ ...names, instance: added }), name, format: 'orlib' })

function queue(store, changes = {}) {
  const request = {
    name: 'Étude',
    methods: ['ch2', 'ch3'],
    seeds: '1-2',
    timeLimit: null,
    target: null,
    threads: 1,
    start: null,
  }
  return createExperiment(store, { ...request, instanceIds: [add(store, 'small')], ...changes })
}

/** Does an experiment's runs in this process, through the same queue and checks as a solver's. */
async function finish(store, id, tamper = (outcome) => outcome) {
  const recorder = new Recorder(store)
  store.queue.attend(id)
  for (const claimed of store.queue.claim(id, 100)) {
    recorder.noteEnd(claimed, { status: 'done', message: null, outcome: tamper(await run(instance, claimed.method)) })
  }
  recorder.flush()
  store.queue.leave(id)
}

describe('the file', () => {
  it.each([
    ['newer version', (file) => new Store(file, { migrations: [...MIGRATIONS, 'CREATE TABLE later (a)'] }).close()],
    ["another program's", (file) => new Sqlite(file).exec('CREATE TABLE theirs (a)').close()],
    ['damaged', (file) => writeFileSync(file, 'not a database, but precious'.repeat(100))],
  ])('is refused untouched when the message says "%s"', (message, make) => {
    const file = scratch()('lab.db')
    make(file)
    const before = readFileSync(file)
    expect(() => new Store(file)).toThrow(message)
    expect(readFileSync(file).equals(before)).toBe(true)
  })

  it('is backed up before a migration, and unchanged by one that fails', async () => {
    const inScratch = scratch()
    const store = open(inScratch('lab.db'))
    await finish(store, queue(store))
    store.close()

    expect(() => new Store(inScratch('lab.db'), { migrations: [...MIGRATIONS, 'DELETE FROM runs; nonsense'] })).toThrow(
      'syntax',
    )
    const migrated = open(inScratch('lab.db'), { migrations: [...MIGRATIONS, 'ALTER TABLE runs ADD later TEXT'] })
    expect(migrated.runs.find()).toHaveLength(4)
    const backup = readdirSync(inScratch()).findLast((name) => name.includes(`version-${MIGRATIONS.length}`))
    expect(open(inScratch(backup)).runs.find({ statuses: ['done'] })).toHaveLength(4)
  })

  it('is restored under an open connection, keeping what it replaces', async () => {
    const inScratch = scratch()
    const store = open(inScratch('lab.db'))
    await finish(store, queue(store))
    await backUp(store, inScratch('backup.db'))
    queue(store)

    const kept = await restore({ file: inScratch('backup.db'), label: 'backup.db' }, inScratch('lab.db'))
    expect(store.runs.find()).toHaveLength(4)
    expect(open(kept).runs.find()).toHaveLength(8)
  })

  it('is not restored from a damaged backup, and is set aside when damaged itself', async () => {
    const inScratch = scratch()
    const store = open(inScratch('good.db'))
    queue(store)
    writeFileSync(inScratch('bad.db'), 'rubbish'.repeat(500))
    await expect(restore({ file: inScratch('bad.db'), label: 'bad.db' }, inScratch('good.db'))).rejects.toThrow(
      'bad.db is damaged',
    )
    store.close()

    const kept = await restore({ file: inScratch('good.db'), label: 'good.db' }, inScratch('bad.db'))
    expect(readFileSync(kept, 'utf8')).toBe('rubbish'.repeat(500))
    expect(open(inScratch('bad.db')).runs.find()).toHaveLength(4)
  })

  it('says that the disk is full, and keeps nothing of what did not fit', () => {
    const store = open(scratch()('lab.db'))
    queue(store)
    store.database.connection.pragma(`max_page_count = ${store.database.value('PRAGMA page_count')}`)
    const attempt = () => {
      try {
        queue(store, { seeds: '1-5000' })
      } catch (error) {
        throw store.database.explain(error)
      }
    }
    expect(attempt).toThrow(/disk that holds .* is full/)
    expect(store.experiments.list().map(({ total }) => total)).toEqual([4])
  })
})

describe('instances', () => {
  it('are stored once, apart if their names differ, and never under a name that is not theirs', () => {
    const file = scratch()('lab.db')
    const store = open(file)
    const names = { setNames: ['a', 'b', 'c', 'd'], elementNames: ['x', 'y', 'z'] }
    const other = (cost) => fromColumns(1, [cost], [[0]])
    const ids = [
      add(store, 'plan'),
      add(store, 'copy'),
      add(store, 'plan', instance, names),
      add(store, 'scp42', other(1)),
      add(store, 'lookalike-4-1', other(2)),
    ]
    expect(ids.map((id) => store.instances.get(id).name)).toEqual([
      'plan',
      'plan',
      'plan (2)',
      'scp42 (2)',
      'lookalike-4-1 (2)',
    ])
    expect(open(file).instances.problem(ids[2])).toEqual({ ...names, instance })
  })

  it('take over the imported results that name them', () => {
    const store = open(scratch()('lab.db'))
    importResults(store, [{ instance: 'small', method: 'ch2', cost: 9, seed: null, seconds: null }], 'paper.csv')
    expect(store.runs.find({ instanceIds: [add(store, 'small')] })).toHaveLength(1)
  })
})

describe('runs', () => {
  it('fail when their result does not hold', async () => {
    const store = open(scratch()('lab.db'))
    await finish(store, queue(store), (outcome) => ({ ...outcome, cost: 1 }))
    expect(store.runs.get(1)).toMatchObject({
      status: 'failed',
      cost: null,
      message: expect.stringContaining('failed its check'),
    })
  })

  it('are not repeated by an extension', async () => {
    const store = open(scratch()('lab.db'))
    const id = queue(store)
    await finish(store, id)
    expect(extendExperiment(store, id, '2-4')).toBe(4)
    expect(store.experiments.list()[0]).toMatchObject({ seeds: '1-4', counts: { done: 4, queued: 4 } })
  })

  it("stay a live process's, and come back from one that has gone", () => {
    const file = scratch()('lab.db')
    const [first, second] = [open(file), open(file)]
    const id = queue(first)
    first.queue.attend(id)
    expect(first.queue.claim(id, 3)).toHaveLength(3)
    expect(second.queue.recover()).toBe(false)
    expect(second.experiments.list()[0].state).toBe('running')

    first.close()
    expect(second.queue.recover()).toBe(true)
    expect(second.experiments.list()[0].state).toBe('interrupted')
    second.queue.attend(id)
    expect(second.queue.claim(id, 9)).toHaveLength(4)
  })

  it("are found by any filter, and users' text is only text", async () => {
    const store = open(scratch()('lab.db'))
    await finish(store, queue(store))
    store.runs.tag([2], `100%'); DROP TABLE runs; --`, true)
    store.runs.setNotes(3, 'São Nicolau')
    const found = (query) => store.runs.find(query)
    expect(found({ search: `%'); drop` })).toEqual([2])
    expect(found({ search: 'SÃO étude' })).toEqual([3])
    expect(found({ search: '_' })).toEqual([])
    expect(found({ methods: ['ch3'], families: ['Imported'], statuses: ['done'], descending: true })).toEqual([4, 2])
    expect(found({ tags: store.runs.facets().tags })).toEqual([2])
    expect([found({ until: Date.now() - 60_000 }), found({ from: Date.now() - 60_000 }).length]).toEqual([[], 4])
    expect(found({ sort: 'method', descending: true })).toEqual([2, 4, 1, 3])
  })

  it('deviate from the best in the database until the user enters a cost', () => {
    const store = open(scratch()('lab.db'))
    const results = [20, 10].map((cost, at) => ({
      instance: 'mine',
      method: `m${at}`,
      cost,
      seed: null,
      seconds: null,
    }))
    expect(importResults(store, results, 'a.csv')).toBe(importResults(store, results, 'again.csv'))
    expect(store.runs.find({ sort: 'deviation' })).toEqual([2, 1])
    expect(store.runs.get(1)).toMatchObject({ deviation: 100, referenceSource: 'database', imported: true })
    store.instances.setUserBest(store.runs.get(1).instanceId, 8)
    expect(store.runs.get(1)).toMatchObject({ deviation: 150, referenceSource: 'user' })
  })

  it('from elsewhere are not averaged into a method of the same name', async () => {
    const store = open(scratch()('lab.db'))
    await finish(store, queue(store, { methods: ['ch2'], seeds: '1' }))
    importResults(store, [{ instance: 'small', method: 'ch2', cost: 9, seed: null, seconds: null }], 'paper.csv')
    expect(runsToCompare(store, store.runs.find()).map(({ method }) => method)).toEqual(['ch2', 'ch2 in paper.csv'])
  })
})

describe('the trash', () => {
  it('gives runs back with their experiment, and empties for good', async () => {
    const store = open(scratch()('lab.db'))
    const id = queue(store)
    await finish(store, id)
    const some = store.trash.delete('runs', [1, 2], 'two runs')
    store.trash.delete('experiments', [id], 'all')
    expect([store.runs.find(), store.experiments.list()]).toEqual([[], []])

    store.trash.undo(some.id)
    store.trash.empty()
    expect(store.runs.find()).toEqual([1, 2])
    expect(store.results.columns(1)).not.toBeNull()
    expect([store.results.columns(3), store.trash.list()]).toEqual([null, []])
  })
})
