import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import path from 'node:path'
import { railInstance } from '../../src/shared/problem/generators/rail'
import { duration, printTable } from '../markdown'
import type { ScaleReport } from './scale-probe'
import { writeScratchFile } from './scratch-file'

export function benchScale(seconds: number): void {
  const rows = [100_000, 1_000_000].map((columns) => {
    const instance = railInstance({ rows: 5000, columns, size: 10, seed: 1 })
    const file = writeScratchFile(instance, 'rail')
    try {
      const probe = [...process.execArgv, path.join(__dirname, 'scale-probe.ts'), file, `${seconds}`]
      const report = JSON.parse(execFileSync(process.execPath, probe, { encoding: 'utf8' })) as ScaleReport
      return [
        columns.toLocaleString('en'),
        instance.columnRows.length.toLocaleString('en'),
        duration(report.secondsToRead),
        duration(report.secondsToFirstCover),
        duration(report.seconds),
        `${report.firstCost}, ${report.cost}, ${report.bound}`,
        `${Math.round(report.peakMegabytes)} MB`,
      ]
    } finally {
      rmSync(file)
    }
  })
  printTable(
    'Scale',
    `Generated, rail-like, 5,000 rows: read from a file, then \`auto\` for ${seconds} s. Memory is the whole process's.`,
    ['Columns', 'Nonzeros', 'Read', 'First cover', 'Run', 'First cost, last cost, bound', 'Peak memory'],
    rows,
  )
}
