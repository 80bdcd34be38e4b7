import { app, dialog, net } from 'electron'
import { messageOf } from '../../shared/errors'
import { dialectForLocale } from '../../shared/export/csv'
import { Lab } from '../lab/lab'
import { defaultDatabaseFile } from '../lab/location'
import { restore } from '../store/backups'
import { DamagedDatabaseError } from '../store/database'
import { spawnUtility } from './spawn'

/** Null when the database cannot be opened, after telling the user why. A damaged one can be restored from here. */
export async function openLab(): Promise<Lab | null> {
  const file = defaultDatabaseFile()
  for (;;) {
    try {
      const localeDialect = dialectForLocale(app.getSystemLocale())
      // Electron's fetch follows the system's proxy settings.
      return new Lab({ file, spawn: spawnUtility, fetch: (url, init) => net.fetch(url, init), localeDialect })
    } catch (error) {
      console.error(messageOf(error))
      const buttons = error instanceof DamagedDatabaseError ? ['Quit', 'Restore a backup…'] : ['Quit']
      const message = 'Coverlab cannot open its database.'
      const { response } = await dialog.showMessageBox({ type: 'error', message, detail: messageOf(error), buttons })
      if (response === 0) return null
      const [backup] = (await dialog.showOpenDialog({ title: 'Restore a backup', properties: ['openFile'] })).filePaths
      if (!backup) continue
      await restore({ file: backup, label: backup }, file).catch((failure: unknown) =>
        dialog.showErrorBox('The backup was not restored.', messageOf(failure)),
      )
    }
  }
}
