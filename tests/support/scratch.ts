import { mkdtempSync, rmSync } from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder that lasts for one test. Returns a function that names a file in it. */
export function scratch() {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'coverlab-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
  return (...parts) => path.join(folder, ...parts)
}
