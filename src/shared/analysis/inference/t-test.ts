import tCdf from '@stdlib/stats-base-dists-t-cdf'
import tQuantile from '@stdlib/stats-base-dists-t-quantile'
import { mean, standardDeviation } from '../descriptive'
import { areEqual, type Measured } from '../measured'

export interface TTest {
  t: number
  /** In the direction observed, as Excel's T.TEST gives it. */
  pOneTail: number
  pTwoTail: number
  /** Of the mean difference, with confidence 1 − alpha. */
  interval: [low: number, high: number]
  /** Cohen's d for paired samples: the mean difference in standard deviations of the differences. */
  effectSize: number
}

/** Null when the differences do not vary, which includes there being fewer than two. */
export function pairedTTest(differences: readonly Measured[], alpha: number): TTest | null {
  if (differences.every((difference) => areEqual(difference, differences[0]))) return null
  const values = differences.map(({ value }) => value)
  const centre = mean(values)
  const spread = standardDeviation(values)
  const standardError = spread / Math.sqrt(values.length)
  const t = centre / standardError
  const pOneTail = tCdf(-Math.abs(t), values.length - 1)
  const margin = tQuantile(1 - alpha / 2, values.length - 1) * standardError
  const interval: TTest['interval'] = [centre - margin, centre + margin]
  return { t, pOneTail, pTwoTail: 2 * pOneTail, interval, effectSize: centre / spread }
}
