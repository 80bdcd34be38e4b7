import { randomUUID } from 'node:crypto'
import { closeSync, openSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { OUTPUT_EXTENSIONS, writeProblem, type OutputFormat } from '../../src/shared/formats/write'
import { NO_NAMES, type Instance } from '../../src/shared/problem/instance'

/** Returns the path of a temporary file, which the caller removes. */
export function writeScratchFile(instance: Instance, format: OutputFormat): string {
  const file = path.join(tmpdir(), `coverlab-${randomUUID()}.${OUTPUT_EXTENSIONS[format]}`)
  const descriptor = openSync(file, 'wx')
  for (const chunk of writeProblem({ instance, ...NO_NAMES }, format)) writeSync(descriptor, chunk)
  closeSync(descriptor)
  return file
}
