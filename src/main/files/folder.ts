import { readdirSync, statSync } from 'node:fs'
import path from 'node:path'

const naturally = new Intl.Collator('en', { numeric: true })

/** The visible files in a folder, without those of its subfolders, in an order that is the same on every machine. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !/^(\.|~\$|thumbs\.db$|desktop\.ini$)/i.test(name))
    .sort(naturally.compare)
    .map((name) => path.join(folder, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
}

/** `plans/north.csv.gz` is `north`. */
export function stemOf(file: string): string {
  return path
    .basename(file)
    .replace(/\.gz$/i, '')
    .replace(/(?<=.)\.[a-z]\w{0,4}$/i, '')
}

/** Users' text as a file name that every system accepts. */
export function safeFileName(text: string): string {
  return (
    text
      .replace(/[^\p{L}\p{N}._+-]+/gu, '-')
      .replace(/^[.-]+|[.-]+$/g, '')
      .slice(0, 80) || 'coverlab'
  )
}
