import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { FORMATS } from '../../src/shared/formats/reading'
import { read } from './support'

const page = readFileSync(path.join(import.meta.dirname, '../../docs/formats.md'), 'utf8')

it.each(FORMATS)('the example of %s in the docs is detected', (format) => {
  const [, example] = new RegExp(`## \`${format}\`.*?\`\`\`\\w+\\n(.*?)\`\`\``, 's').exec(page)
  const reading = read(example, { radius: 10 }, format === 'fimi' ? 'example.dat' : 'example')
  expect([reading.format, reading.warnings]).toEqual([format, []])
  if (format !== 'fimi' && format !== 'steiner') expect([...reading.problem.instance.columnRows]).toEqual([0, 1, 1, 2])
})
