import { listed } from '../wording'
import { quoted } from './text'

/** A name without the stray and invisible spaces that typing and pasting leave. */
export function cleanName(name: string): string {
  return name
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC')
}

/** Names that a person would call the same have the same key. */
export function nameKey(name: string): string {
  return cleanName(name).toLowerCase()
}

/** Numbers names in the order they first appear. Letter case is ignored, and the first spelling is kept. */
export class NameIndex {
  readonly names: string[] = []
  private readonly byKey = new Map<string, number>()
  private readonly bySpelling = new Map<string, number>()
  private readonly merged: string[] = []

  indexOf(spelling: string): number {
    let index = this.bySpelling.get(spelling)
    if (index !== undefined) return index
    const name = cleanName(spelling)
    index = this.byKey.get(nameKey(name))
    if (index === undefined) this.byKey.set(nameKey(name), (index = this.names.push(name) - 1))
    else if (name !== this.names[index]) this.merged.push(`${quoted(name)} as ${quoted(this.names[index])}`)
    this.bySpelling.set(spelling, index)
    return index
  }

  warnOfMerges(warnings: string[]): void {
    if (this.merged.length > 0) warnings.push(`Letter case is ignored in names: read ${listed(this.merged, 3)}.`)
  }
}
