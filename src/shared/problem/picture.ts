import type { Instance } from './instance'

/** The matrix shrunk to a grid, row after row; each cell is its block's share of nonzeros, from 0 to 1. */
export interface MatrixPicture {
  width: number
  height: number
  cells: number[]
}

export function matrixPicture(instance: Instance, maxWidth = 240, maxHeight = 100): MatrixPicture {
  const { rowCount, columnCount, rowStart, rowColumns } = instance
  const width = Math.min(maxWidth, columnCount)
  const height = Math.min(maxHeight, rowCount)
  const counts = new Float64Array(width * height)
  for (let row = 0; row < rowCount; row++) {
    const offset = Math.floor((row * height) / rowCount) * width
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++)
      counts[offset + Math.floor((rowColumns[at] * width) / columnCount)]++
  }
  const span = (cell: number, cells: number, total: number): number =>
    Math.ceil(((cell + 1) * total) / cells) - Math.ceil((cell * total) / cells)
  const cells = Array.from(counts, (count, cell) => {
    const area = span(cell % width, width, columnCount) * span(Math.floor(cell / width), height, rowCount)
    return Number((count / area).toPrecision(2))
  })
  return { width, height, cells }
}
