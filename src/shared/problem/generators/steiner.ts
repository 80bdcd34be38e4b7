import { flatten, instanceFromRows, type Instance } from '../instance'

/** Columns are the 3^dimension points of the affine space over three elements, rows its lines; unit costs. */
export function steinerInstance(dimension: number): Instance {
  const points = 3 ** dimension
  const lines: number[][] = []
  for (let first = 0; first < points; first++) {
    for (let second = first + 1; second < points; second++) {
      const third = completeLine(first, second, points)
      if (third > second) lines.push([first, second, third])
    }
  }
  return instanceFromRows(new Float64Array(points).fill(1), flatten(lines))
}

/** Three points are on a line when their coordinates sum to zero modulo 3. */
function completeLine(first: number, second: number, points: number): number {
  let third = 0
  for (let place = 1; place < points; place *= 3) {
    third += ((2 * (Math.floor(first / place) + Math.floor(second / place))) % 3) * place
  }
  return third
}
