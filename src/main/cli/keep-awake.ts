import { spawn } from 'node:child_process'

/** Each holds off idle sleep for as long as `cat` reads its input, and so ends with this process however that ends. */
const INHIBITORS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['caffeinate', '-i', 'cat'],
  linux: ['systemd-inhibit', '--what=idle', '--who=Coverlab', '--why=Running an experiment', 'cat'],
}

const WORTH_ASKING_MILLISECONDS = 20_000

/** Keeps the computer awake where the system offers a way. Returns the function that lets it sleep again. */
export function keepAwake(): () => void {
  const [program, ...words] = INHIBITORS[process.platform] ?? []
  let release = (): void => clearTimeout(timer)
  const timer = setTimeout(() => {
    if (!program) return
    // A server without the program does not sleep anyway.
    const inhibitor = spawn(program, words, { stdio: ['pipe', 'ignore', 'ignore'] }).on('error', () => undefined)
    inhibitor.unref()
    release = () => inhibitor.stdin.destroy()
  }, WORTH_ASKING_MILLISECONDS)
  return () => release()
}
