import Sqlite from 'better-sqlite3'
import { randomUUID } from 'node:crypto'
import { existsSync, rmSync } from 'node:fs'
import { isBusy } from './database'

/**
 * Tells live processes from dead ones. Each holds a lock on a file of its own beside the database, which the system
 * releases however the process ends. Unlike a heartbeat or a process id, that survives sleep and reboots.
 */
export class Presence {
  readonly process = randomUUID()
  private lock: Sqlite.Database | null = null

  constructor(private readonly databaseFile: string) {}

  announce(): void {
    this.lock ??= lock(this.fileOf(this.process))
  }

  withdraw(): void {
    if (!this.lock) return
    this.lock.close()
    this.lock = null
    this.forget(this.process)
  }

  isAlive(process: string): boolean {
    if (process === this.process) return this.lock !== null
    if (!existsSync(this.fileOf(process))) return false
    try {
      lock(this.fileOf(process)).close()
      return false
    } catch (error) {
      return isBusy(error)
    }
  }

  forget(process: string): void {
    rmSync(this.fileOf(process), { force: true })
  }

  /** The name comes from the database, which may be someone else's: it must not lead out of the folder. */
  private fileOf(process: string): string {
    return `${this.databaseFile}-lock-${process.replace(/\W/g, '')}`
  }
}

function lock(file: string): Sqlite.Database {
  const connection = new Sqlite(file, { timeout: 0 })
  try {
    connection.pragma('journal_mode = MEMORY')
    connection.exec('BEGIN EXCLUSIVE')
    return connection
  } catch (error) {
    connection.close()
    throw error
  }
}
