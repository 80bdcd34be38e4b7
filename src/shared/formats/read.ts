import { InputError } from '../errors'
import { finishReading } from './draft'
import { detectNumeric, isNumericFormat, readNumeric } from './numeric/detect'
import type { ReadOptions, Reading } from './reading'
import { narrowBytes } from './text'

export function readProblem(
  fileName: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
  onProgress?: (fraction: number) => void,
): Reading {
  const { format } = options
  if (format && !isNumericFormat(format)) throw new InputError(`The format ${format} cannot be read.`)
  const narrow = narrowBytes(bytes)
  const parsed = format ? readNumeric(format, narrow, onProgress) : detectNumeric(fileName, narrow, onProgress)
  return finishReading(parsed, options, [])
}
