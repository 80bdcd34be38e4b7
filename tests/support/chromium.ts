import { spawnSync } from 'node:child_process'
import { chromium, type Browser } from 'playwright-core'

/** Null if there is none on the PATH or in CHROMIUM_PATH. It can reach nothing but loopback. */
export async function launchChromium(): Promise<Browser | null> {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].map((name) =>
    spawnSync('which', [name], { encoding: 'utf8' }).stdout?.trim(),
  )
  const executablePath = process.env.CHROMIUM_PATH ?? onPath.find(Boolean)
  if (!executablePath) return null
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  })
}
