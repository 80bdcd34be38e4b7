import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readProblemFile } from '../../src/main/files/read-problem-file'
import { faultIn } from '../../src/shared/problem/check'
import type { Instance } from '../../src/shared/problem/instance'
import { dataPath, hasData, referenceRows } from '../support/data'
import { run } from '../support/instances'
import { countingClock } from './support'

const CREW_OPTIMA = { aa11: 35384, bus1: 27947, a320: 12620100 }

const fileOf = (name: string): string | undefined =>
  [dataPath('orlib', `${name}.txt`), dataPath('orlib', name), dataPath('crew', `${name}.txt`)].find(existsSync)

const read = async (name: string): Promise<Instance> => (await readProblemFile(fileOf(name)!)).problem.instance

describe.skipIf(!hasData)('on the benchmark data', () => {
  const catalogue = hasData ? referenceRows('catalogue.csv').filter(({ name }) => fileOf(name)) : []

  it("proves the optimum of each of the study's 42", async () => {
    const study = catalogue.filter((entry) => entry.in_study === 'yes')
    expect(study).toHaveLength(42)
    for (const { name, best_known: optimum } of study) {
      expect(await run(await read(name), 'exact'), name).toMatchObject({ cost: optimum, optimal: true })
    }
  })

  it.each(Object.entries(CREW_OPTIMA))('stops with a proof on %s', async (name, optimum) => {
    const outcome = await run(await read(name), 'auto', { clock: countingClock() })
    expect(outcome).toMatchObject({ cost: optimum, optimal: true })
  })

  it('never has a bound above a best-known cost', async () => {
    for (const { name, best_known: bestKnown } of catalogue) {
      const instance = await read(name)
      const outcome = await run(instance, 'auto', { timeLimit: 0.15, clock: countingClock() })
      expect(faultIn(instance, outcome, null), name).toBeNull()
      expect(outcome.bound, name).toBeLessThanOrEqual(bestKnown)
    }
  })
})
