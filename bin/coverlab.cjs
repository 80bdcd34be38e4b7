#!/usr/bin/env node
// better-sqlite3 crashes under Node 20, so there the command is handed to the Node 24 that is installed with Coverlab.
const { spawn } = require('node:child_process')
const { existsSync } = require('node:fs')
const { constants } = require('node:os')
const path = require('node:path')

const cli = path.join(__dirname, '../out/main/cli.js')

function fail(message) {
  console.error(`coverlab: ${message}`)
  process.exit(1)
}

function bundledNode() {
  try {
    const manifest = require.resolve('node/package.json')
    const binary = path.join(path.dirname(manifest), require(manifest).bin.node)
    return existsSync(binary) ? binary : null
  } catch {
    return null
  }
}

function handOver(node) {
  // The channel closes when this launcher dies, however it dies, and the command then stops too.
  const child = spawn(node, [cli, ...process.argv.slice(2)], { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // Windows sends Ctrl+C to both processes, and would take a forwarded signal for a kill.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal))
  }
  child.on('error', (error) => fail(`cannot start ${node}: ${error.message}`))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]))
}

if (!existsSync(cli)) fail('it has not been built yet. Run "npm run build".')
if (Number.parseInt(process.versions.node) >= 22) require(cli)
else handOver(bundledNode() ?? fail(`Node 22 or later is needed, and this is ${process.version}.`))
