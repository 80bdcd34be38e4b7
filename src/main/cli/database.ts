import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { defaultDatabaseFile } from '../lab/location'
import { Store } from '../store/store'

export function databaseFile(command: Command): string {
  return command.optsWithGlobals<{ db?: string }>().db ?? defaultDatabaseFile()
}

/** Opens the command's database for the time of the work. */
export async function withStore<Result>(
  command: Command,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const { db, shard } = command.optsWithGlobals<{ db?: string; shard?: unknown }>()
  // A shard's own file often lies on a cluster's network disk.
  const store = new Store(databaseFile(command), { portable: db !== undefined && shard !== undefined })
  try {
    store.queue.recoverIfWritable()
    return await work(store)
  } catch (error) {
    throw store.database.explain(error)
  } finally {
    store.close()
  }
}

/** For commands that only look something up, and so should not create a database. */
export async function lookUp<Result>(command: Command, work: (store: Store) => Result): Promise<Result | undefined> {
  return existsSync(databaseFile(command)) ? withStore(command, work) : undefined
}
