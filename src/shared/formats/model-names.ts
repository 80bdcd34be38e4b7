import type { Names } from '../problem/instance'

const CHARACTERS_A_LINE = 60
const NAME_COMMENT = /^\* (set x|element r)([1-9]\d{0,7}) (".*")\s*$/s

/** Solvers restrict names, so LP and MPS files call columns x1, x2… and rows r1, r2…, with the user's names in comments. */
export const variableName = (column: number): string => `x${column + 1}`
export const constraintName = (row: number): string => `r${row + 1}`

/** A long name continues on further lines, since solvers also limit the length of a line. */
export function* nameComments({ setNames, elementNames }: Names, marker: string): Iterable<string> {
  const sides = [
    ['set', setNames, variableName],
    ['element', elementNames, constraintName],
  ] as const
  for (const [noun, names, modelName] of sides) {
    for (const [index, name] of (names ?? []).entries()) {
      for (let at = 0; at < name.length; at += CHARACTERS_A_LINE) {
        yield `${marker} ${noun} ${modelName(index)} ${JSON.stringify(name.slice(at, at + CHARACTERS_A_LINE))}\n`
      }
    }
  }
}

/** Gathers the names that `nameComments` wrote into an MPS file. */
export class CommentedNames {
  private readonly names = new Map<string, string>()

  read(comment: string): void {
    const parts = NAME_COMMENT.exec(comment)
    if (!parts) return
    const modelName = parts[1].slice(-1) + parts[2]
    try {
      this.names.set(modelName, (this.names.get(modelName) ?? '') + JSON.parse(parts[3]))
    } catch {
      // It only looked like one of ours, and any other comment means nothing.
    }
  }

  /** The user's names for the model's; null where those only count. */
  restore(modelNames: string[], generated: (index: number) => string): string[] | null {
    const names = modelNames.map((name) => this.names.get(name) ?? name)
    if (this.names.size > 0 && modelNames.every((name) => this.names.has(name)) && new Set(names).size === names.length)
      return names
    return modelNames.every((name, index) => name === generated(index)) ? null : modelNames
  }
}
