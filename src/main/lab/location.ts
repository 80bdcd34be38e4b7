import os from 'node:os'
import path from 'node:path'

/** The database that the window and the command line share, in the folder where Electron keeps the app's data. */
export function defaultDatabaseFile(): string {
  const { COVERLAB_DB, APPDATA, XDG_CONFIG_HOME } = process.env
  if (COVERLAB_DB) return COVERLAB_DB
  const home = os.homedir()
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA || path.join(home, 'AppData', 'Roaming'),
    darwin: path.join(home, 'Library', 'Application Support'),
  }
  return path.join(
    folders[process.platform] ?? (XDG_CONFIG_HOME || path.join(home, '.config')),
    'Coverlab',
    'coverlab.db',
  )
}
