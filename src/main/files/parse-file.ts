import { readFile, stat } from 'node:fs/promises'
import { InputError, messageOf } from '../../shared/errors'

const LARGEST_BYTES = 200 * 2 ** 20

/** Reads and parses a solution or a table of results. Errors start with the file's label. */
export async function parseFile<Parsed>(
  path: string,
  label: string,
  parse: (bytes: Uint8Array) => Parsed,
): Promise<Parsed> {
  let bytes
  try {
    if ((await stat(path)).size > LARGEST_BYTES) throw new Error('it is beyond the size limit of 200 MB')
    bytes = await readFile(path)
  } catch (error) {
    const reasons: Record<string, string> = {
      ENOENT: 'there is no such file',
      EISDIR: 'it is a folder',
      EACCES: 'permission is denied',
    }
    throw new InputError(
      `Cannot read ${label}: ${reasons[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
    )
  }
  try {
    return parse(bytes)
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error
  }
}
