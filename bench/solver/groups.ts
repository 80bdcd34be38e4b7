import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import Papa from 'papaparse'
import { readProblemFile } from '../../src/main/files/read-problem-file'
import { cycInstance } from '../../src/shared/problem/generators/cyc'
import { randomInstance } from '../../src/shared/problem/generators/random'
import { steinerInstance } from '../../src/shared/problem/generators/steiner'
import type { Instance } from '../../src/shared/problem/instance'
import { runMethod } from './contenders'

export interface Case {
  readonly name: string
  readonly instance: Instance
  readonly bestKnown: number
}

/** A cost within `percent` of the best known, in `seconds`. */
export interface Goal {
  readonly percent: number
  readonly seconds: number
}

export interface Group {
  readonly title: string
  readonly cases: readonly Case[]
  readonly goals: readonly Goal[]
  /** Small enough that the other solvers get the time to prove the optimum. */
  readonly provable?: boolean
}

interface CatalogueRow {
  name: string
  family: string
  best_known: number
  in_study: string
}

const CREW_OPTIMA = { aa11: 35384, bus1: 27947, a320: 12620100, sasjump: 7338844 }
const STEINER_BEST = { 4: 61, 5: 198 }

const bestIn = (seconds: number): Goal => ({ percent: 0, seconds })

/** The groups whose files are in the data folder, and those that can be generated. */
export async function loadGroups(folder: string | undefined): Promise<Group[]> {
  const text = readFileSync(path.join(__dirname, '../../resources/catalogue.csv'), 'utf8')
  const catalogue = Papa.parse<CatalogueRow>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data
  const bestKnown: Record<string, number> = {
    ...CREW_OPTIMA,
    ...Object.fromEntries(catalogue.map((row) => [row.name, row.best_known])),
  }
  const read = async (...names: string[]): Promise<Case[]> => {
    const cases: Case[] = []
    for (const name of folder ? names : []) {
      const places = [`orlib/${name}.txt`, `orlib/${name}`, `crew/${name}.txt`]
      const file = places.map((place) => path.join(folder!, place)).find(existsSync)
      if (file)
        cases.push({ name, instance: (await readProblemFile(file)).problem.instance, bestKnown: bestKnown[name] })
    }
    return cases
  }
  const named = (passes: (row: CatalogueRow) => boolean): string[] => catalogue.filter(passes).map((row) => row.name)
  const cyc = (...dimensions: number[]): Case[] =>
    dimensions.map((dimension) => {
      const name = `scpcyc${String(dimension).padStart(2, '0')}`
      return { name, instance: cycInstance(dimension), bestKnown: bestKnown[name] }
    })
  const steiner = Object.entries(STEINER_BEST).map(([dimension, best]) => {
    return { name: `steiner${3 ** Number(dimension)}`, instance: steinerInstance(Number(dimension)), bestKnown: best }
  })

  const study = await read(...named((row) => row.in_study === 'yes'))
  const groups: Group[] = [
    study.length > 0
      ? { title: 'Study', cases: study, goals: [bestIn(10)], provable: true }
      : { title: 'Random, 300 × 3,000', cases: await likeTheStudy(), goals: [bestIn(10)], provable: true },
    { title: 'NRE to NRH', cases: await read(...named((row) => /^NR/.test(row.family))), goals: [bestIn(2)] },
    { title: 'aa11, bus1, a320', cases: await read('aa11', 'bus1', 'a320'), goals: [bestIn(2)], provable: true },
    { title: 'sasjump', cases: await read('sasjump'), goals: [{ percent: 0.05, seconds: 10 }], provable: true },
    { title: 'rail516', cases: await read('rail516'), goals: [bestIn(2)] },
    { title: 'rail507', cases: await read('rail507'), goals: [{ percent: 0.6, seconds: 5 }, bestIn(60)] },
    { title: 'CLR 10 to 13', cases: await read(...named((row) => row.family === 'CLR')), goals: [bestIn(10)] },
    { title: 'CYC 6 to 8', cases: cyc(6, 7, 8), goals: [bestIn(10)] },
    { title: 'Steiner 81, 243', cases: steiner, goals: [bestIn(10)] },
    { title: 'CYC 9 to 11', cases: cyc(9, 10, 11), goals: [{ percent: 3, seconds: 60 }] },
  ]
  return groups.filter(({ cases }) => cases.length > 0)
}

/** Their reference is the cost that `exact` ends with. */
async function likeTheStudy(): Promise<Case[]> {
  const cases: Case[] = []
  for (let seed = 1; seed <= 8; seed++) {
    const instance = randomInstance({ rows: 300, columns: 3000, density: seed % 2 ? 2 : 5, maxCost: 100, seed })
    cases.push({ name: `random${seed}`, instance, bestKnown: (await runMethod('exact', instance, 60)).cost })
  }
  return cases
}
