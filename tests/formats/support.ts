import { readFileSync } from 'node:fs'
import path from 'node:path'
import { readProblem } from '../../src/shared/formats/read'
import { rowsOf } from '../../src/shared/problem/instance'

export const fixture = (name) => path.join(import.meta.dirname, '../fixtures/inputs', name)
export const fixtureBytes = (name) => new Uint8Array(readFileSync(fixture(name)))
export const bytesOf = (text) => new TextEncoder().encode(text)
export const read = (text, options = {}, fileName = 'problem.txt') => readProblem(fileName, bytesOf(text), options)

/** A problem on one line: `North 4: Foz+Baixa | East 2: Foz`. */
export function sketch({ instance, setNames, elementNames }) {
  return Array.from(instance.costs, (cost, column) => {
    const members = Array.from(rowsOf(instance, column), (row) => elementNames?.[row] ?? row + 1)
    return `${setNames?.[column] ?? column + 1} ${cost}: ${members.join('+')}`
  }).join(' | ')
}

export function errorOf(action) {
  try {
    action()
  } catch (error) {
    return error
  }
  throw new Error('Expected an error.')
}
