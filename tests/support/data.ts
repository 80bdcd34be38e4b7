import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import Papa from 'papaparse'

const folder = process.env.COVERLAB_DATA

/** Tests of public benchmark data are skipped without it: `describe.skipIf(!hasData)`. */
export const hasData = Boolean(folder && existsSync(folder))

export const dataPath = (...parts) => path.resolve(folder ?? '', ...parts)

export function referenceRows(name) {
  const text = readFileSync(dataPath('reference', name), 'utf8')
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data
}
