import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import * as library from '../../src/main/library'
import { commandLine, inputPath, ROOT } from '../support/processes'
import { scratch } from '../support/scratch'

const { readInstance, solve } = library

it('offers three functions, and the example in the docs prints what it says', () => {
  expect(Object.keys(library).sort()).toEqual(['createInstance', 'readInstance', 'solve'])
  const [, source] = /```js\n([^]*?)```/.exec(readFileSync(path.join(ROOT, 'docs/command-line.md'), 'utf8'))
  const env = { ...process.env, FORCE_COLOR: '0' }
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', source], {
    cwd: ROOT,
    env,
    encoding: 'utf8',
  })
  expect(stdout, stderr).toBe(source.split('// ').at(-1))
})

it('gives the cover that the command line gives', async () => {
  const inScratch = scratch()
  const coverlab = commandLine(inScratch('lab.db'))
  coverlab.run('convert', 'lookalike-4-1', inScratch('a.txt'))
  const [{ cost, columns, bound }] = coverlab.json(
    'solve',
    inScratch('a.txt'),
    '--method',
    'ch5+ih1+lsh1',
    '--seed',
    '7',
  )
  expect(await solve(await readInstance(inScratch('a.txt')), { method: 'ch5+ih1+lsh1', seed: 7 })).toMatchObject({
    cost,
    columns,
    bound,
    sets: null,
  })
})

it('says what is wrong with its input', async () => {
  const instance = await readInstance(inputPath('good', 'distances-radius-10.csv'), { radius: 10 })
  expect(instance).toEqual({ rows: 7, columns: 6, nonzeros: 16, warnings: [] })
  expect((await readInstance(inputPath('good', 'matrix-european-excel.csv'))).warnings.join()).toContain('Windows-1252')
  await expect(readInstance(inputPath('refuse', 'negative-cost.txt'))).rejects.toThrow('-4')
  await expect(solve({ ...instance })).rejects.toThrow('readInstance')
  await expect(solve(instance, { method: 'atuo' })).rejects.toThrow('Did you mean "auto"?')
  await expect(solve(instance, { timeLimit: 0 })).rejects.toThrow('time limit')
})
