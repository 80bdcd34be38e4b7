import { flatten, instanceFromRows, type Instance } from '../instance'

/** Columns are the hypercube's edges and rows its 4-cycles, in OR-Library's order so that the fingerprints agree. */
export function cycInstance(dimension: number): Instance {
  const vertices = 2 ** dimension
  const edgeBelow = new Int32Array(vertices * dimension)
  let edges = 0
  for (let vertex = 0; vertex < vertices; vertex++) {
    for (let axis = dimension - 1; axis >= 0; axis--) {
      if (vertex & (1 << axis)) edgeBelow[vertex * dimension + axis] = edges++
    }
  }
  const edge = (vertex: number, axis: number): number => edgeBelow[(vertex | (1 << axis)) * dimension + axis]

  const cycles: number[][] = []
  for (let vertex = 0; vertex < vertices; vertex++) {
    for (let high = 1; high < dimension; high++) {
      for (let low = 0; low < high; low++) {
        if (vertex & ((1 << high) | (1 << low))) continue
        cycles.push([
          edge(vertex, low),
          edge(vertex, high),
          edge(vertex | (1 << high), low),
          edge(vertex | (1 << low), high),
        ])
      }
    }
  }
  return instanceFromRows(new Float64Array(edges).fill(1), flatten(cycles))
}
