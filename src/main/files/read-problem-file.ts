import { basename } from 'node:path'
import { readProblem } from '../../shared/formats/read'
import type { ReadOptions, Reading } from '../../shared/formats/reading'
import { readSheets } from '../../shared/formats/tables/sheets'
import { readFileBytes } from './file-bytes'
import { isZip, readWorkbook } from './read-workbook'

export interface ReadHooks {
  /** The name to judge by, when the path is a temporary copy. */
  fileName?: string
  onProgress?: (fraction: number) => void
}

/** Reads a problem in any format, gzipped or not. Messages name the cause and the place, but not the file. */
export async function readProblemFile(
  path: string,
  options: ReadOptions = {},
  hooks: ReadHooks = {},
): Promise<Reading> {
  const bytes = await readFileBytes(path)
  if (isZip(bytes)) return readSheets(await readWorkbook(bytes), options)
  return readProblem(hooks.fileName ?? basename(path), bytes, options, hooks.onProgress)
}
