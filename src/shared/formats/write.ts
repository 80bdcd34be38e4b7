import type { Problem } from '../problem/instance'
import { writeJson } from './json'
import { writeLp } from './lp'
import { writeMps } from './mps'
import { writeOrlib } from './numeric/orlib'
import { writeRail } from './numeric/rail'
import { writePairs } from './tables/write-pairs'

export const OUTPUT_FORMATS = ['orlib', 'rail', 'json', 'csv', 'lp', 'mps'] as const
export type OutputFormat = (typeof OUTPUT_FORMATS)[number]

/** Without the dot. */
export const OUTPUT_EXTENSIONS: Record<OutputFormat, string> = {
  orlib: 'txt',
  rail: 'rail',
  json: 'json',
  csv: 'csv',
  lp: 'lp',
  mps: 'mps',
}

const WRITERS: Record<OutputFormat, (problem: Problem) => Iterable<string>> = {
  orlib: writeOrlib,
  rail: writeRail,
  json: writeJson,
  csv: writePairs,
  lp: writeLp,
  mps: writeMps,
}
const CHUNK_CHARACTERS = 2 ** 16

export function outputFormatFor(fileName: string): OutputFormat | null {
  return OUTPUT_FORMATS.find((format) => fileName.toLowerCase().endsWith(`.${OUTPUT_EXTENSIONS[format]}`)) ?? null
}

/** The file's text in chunks, so that a large one can be streamed. */
export function* writeProblem(problem: Problem, format: OutputFormat): Iterable<string> {
  let chunk = ''
  for (const piece of WRITERS[format](problem)) {
    chunk += piece
    if (chunk.length < CHUNK_CHARACTERS) continue
    yield chunk
    chunk = ''
  }
  if (chunk) yield chunk
}
