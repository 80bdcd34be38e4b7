import catalogueText from '../../../resources/catalogue.csv?raw'
import type { InstanceFacts } from '../store/instances'

export interface Benchmark extends InstanceFacts {
  inStudy: boolean
  fingerprint: string
}

export const CATALOGUE: readonly Benchmark[] = catalogueText
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => {
    const [name, set, , , , bestKnown, proven, inStudy, fingerprint] = line.split(',')
    return {
      name,
      family: set.length === 1 ? `Set ${set}` : set,
      publishedBest: Number(bestKnown),
      proven: proven === 'yes',
      inStudy: inStudy === 'yes',
      fingerprint,
    }
  })

export const STUDY_BENCHMARKS = CATALOGUE.filter(({ inStudy }) => inStudy)

export function benchmarkWith(fingerprint: string): Benchmark | undefined {
  return CATALOGUE.find((benchmark) => benchmark.fingerprint === fingerprint)
}

export function benchmarkNamed(name: string): Benchmark | undefined {
  return CATALOGUE.find((benchmark) => benchmark.name === name)
}
