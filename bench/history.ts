import { once } from 'node:events'
import type { Page } from 'playwright-core'
import { launchChromium } from '../tests/support/chromium'
import { median, withCoverlab } from './command'
import { duration, printTable } from './markdown'

const REPEATS = 5
const METHODS = ['ch1', 'ch2', 'ch3', 'ch4', 'ch1+prune']
const INSTANCES = ['lookalike-4-1', 'lookalike-4-2', 'steiner9', 'steiner27']

/** What a person does to the list, as the page's own code; `at` counts repeats. */
const ACTIONS: Record<string, string> = {
  'Open the list': `location.hash = '#/runs'`,
  'Sort by deviation': `press('Dev. %')`,
  'Sort by instance': `press('Instance')`,
  'Sort by time': `press('Time')`,
  'Filter by a search': `const box = document.querySelector('input[type=search]'); box.value = at % 2 ? 'steiner ch1' : 'lookalike prune'; box.dispatchEvent(new Event('input'))`,
}

export async function benchHistory(): Promise<void> {
  const browser = await launchChromium()
  if (!browser) return console.log('\nThe history benchmark needs Chromium, on the PATH or in CHROMIUM_PATH.')
  const columns: string[][] = []
  let workbookSeconds = 0
  for (const seeds of [50, 5000]) {
    await withCoverlab(async (coverlab) => {
      await coverlab.run(
        'solve',
        ...INSTANCES,
        ...METHODS.flatMap((method) => ['--method', method]),
        '--seeds',
        `1-${seeds}`,
      )
      workbookSeconds = (await coverlab.run('export', 'workbook', '--out', `${coverlab.database}.xlsx`)).seconds
      const { child, finished } = coverlab.start('serve')
      try {
        const [address] = await once(child.stdout!, 'data')
        const page = await (await browser.newContext({ viewport: { width: 1320, height: 860 } })).newPage()
        await page.goto(String(address).trim())
        columns.push(await measure(page))
        await page.close()
      } finally {
        child.kill('SIGINT')
        await finished
      }
    })
  }
  await browser.close()

  const names = [...Object.keys(ACTIONS), 'Frame while scrolling, 95th percentile']
  printTable(
    'The history',
    `From the action to the new rows on screen, in Chromium without a GPU; medians of ${REPEATS}. The workbook of 100,000 runs took ${duration(workbookSeconds)}.`,
    ['Action', '1,000 runs', '100,000 runs', 'Target'],
    names.map((name, at) => [name, columns[0][at], columns[1][at], name in ACTIONS ? 'under 300 ms' : 'smooth']),
  )
}

async function measure(page: Page): Promise<string[]> {
  const figures: number[] = []
  for (const [name, action] of Object.entries(ACTIONS)) {
    const times: number[] = []
    for (let at = 0; at < REPEATS; at++) {
      if (name === 'Open the list') await page.getByRole('link', { name: 'Experiments', exact: true }).click()
      await page.waitForTimeout(500)
      times.push(await page.evaluate<number>(timed(action, at)))
    }
    figures.push(median(times))
  }
  await page.getByLabel('Search runs').fill('')
  await page.waitForTimeout(500)
  const frames = await page.evaluate<number[]>(SCROLL)
  figures.push(frames.sort((one, other) => one - other)[Math.floor(0.95 * frames.length)])
  return figures.map((milliseconds) => `${Math.round(milliseconds)} ms`)
}

function timed(action: string, at: number): string {
  return `(async (at) => {
    const press = (label) => [...document.querySelectorAll('.run-head button')].find((button) => button.innerText.trim() === label).click()
    const rows = () => [...document.querySelectorAll('.run-rows .run-row:has(.badge)')].map((row) => row.innerText).join()
    const isFull = () => !document.querySelector('.run-rows .run-row:not(:has(.badge))')
    const [before, startedAt] = [rows(), performance.now()]
    ${action}
    do await new Promise(requestAnimationFrame)
    while ((rows() === before || !isFull()) && performance.now() - startedAt < 5000)
    return performance.now() - startedAt
  })(${at})`
}

const SCROLL = `(async () => {
  const frames = []
  for (let last = await new Promise(requestAnimationFrame); frames.length < 200; ) {
    document.querySelector('.run-grid').scrollTop += 100
    const now = await new Promise(requestAnimationFrame)
    frames.push(now - last)
    last = now
  }
  return frames
})()`
