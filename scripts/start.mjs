// Opens the desktop app, or serves the same window on loopback where Electron cannot run.
import { spawn, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const DOWNLOAD_MILLISECONDS = 5 * 60_000
const STARTUP_MILLISECONDS = 10_000

/** Resolves to the exit code, or to null if the program could not start or crashed. */
function run(program, words) {
  // Editors built on Electron set this in their terminals, and it would turn the app into plain Node.
  const child = spawn(program, words, { stdio: 'inherit', env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } })
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal))
  return new Promise((resolve) => child.on('error', () => resolve(null)).on('exit', resolve))
}

/** Returns why the desktop app could not run, or does not return. */
async function openDesktop() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'there is no display'

  // Asking the package for its path downloads the binary the first time.
  const lookup = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    encoding: 'utf8',
    timeout: DOWNLOAD_MILLISECONDS,
  })
  const electron = lookup.stdout.trim().split('\n').at(-1)
  if (lookup.status !== 0 || !existsSync(electron)) return "Electron's binary could not be downloaded"

  const startedAt = Date.now()
  // Chromium refuses to start its sandbox as root.
  const code = await run(electron, ['.', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])])
  if (code === 0 || code === 1 || Date.now() - startedAt > STARTUP_MILLISECONDS) process.exit(code ?? 1)
  return 'Electron did not start'
}

console.error(`The desktop window cannot open because ${await openDesktop()}, so Coverlab is served to your browser:`)
process.exit((await run(process.execPath, ['bin/coverlab.cjs', 'serve'])) ?? 1)
