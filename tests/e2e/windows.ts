import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { _electron } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { launchChromium } from '../support/chromium'
import { commandLine, environment, eventually, ROOT, startServer } from '../support/processes'

export const electronPath = () => process.env.ELECTRON_PATH ?? createRequire(import.meta.url)('electron')

export const desktopEnvironment = (inScratch, extra) =>
  environment(inScratch('lab.db'), { XDG_CONFIG_HOME: inScratch('config'), ...extra })

/** What a person does in any window. Any error that the page logs fails the test. */
function actionsOn(page) {
  const errors = []
  page.setDefaultTimeout(30_000)
  page.on('pageerror', (error) => errors.push(error.message))
  // A refused call is an HTTP error, and a stopped server a lost connection: Chromium logs both.
  page.on(
    'console',
    (message) =>
      message.type() === 'error' &&
      !message.text().startsWith('Failed to load resource') &&
      errors.push(message.text()),
  )
  onTestFinished(() => expect(errors).toEqual([]))

  const button = (name, within = page) => within.getByRole('button', { name, exact: true })
  return {
    page,
    press: (name, within) => button(name, within).click(),
    go: (name) => page.getByRole('navigation').getByRole('link', { name, exact: true }).click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    dialog: page.getByRole('dialog'),
    async menu(name, item, within) {
      await button(name, within).click()
      await page.getByRole('menuitem', { name: item }).click()
    },
  }
}

export async function openDesktop(inScratch, { extraEnvironment = {}, application = ROOT, files = [] } = {}) {
  const app = await _electron.launch({
    executablePath: electronPath(),
    args: [application, '--no-sandbox', ...files],
    env: desktopEnvironment(inScratch, extraEnvironment),
  })
  const child = app.process()
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await exited
  })
  // Playwright's own handle on the electron module needs a newer Node than older Electrons have.
  const inMain = (work, input) =>
    app.evaluate(
      (given, [source, value]) =>
        (0, eval)(`(${source})`)(given?.app ? given : process.mainModule.require('electron'), value),
      [String(work), input],
    )
  const page = await app.firstWindow()

  return {
    ...actionsOn(page),
    inMain,
    exited,
    pid: await inMain(() => process.pid),
    /** Only the system's dialogs are stood in for. */
    async choosing(filePaths, act) {
      await inMain(
        ({ dialog }, chosen) => void (dialog.showOpenDialog = async () => ({ filePaths: chosen })),
        filePaths,
      )
      await act()
    },
    async saving(filePath, act) {
      await inMain(({ dialog, session }, chosen) => {
        dialog.showSaveDialog = async () => ({ filePath: chosen })
        session.defaultSession
          .removeAllListeners('will-download')
          .once('will-download', (_, item) => item.setSavePath(chosen))
      }, filePath)
      await act()
      await eventually(() => existsSync(filePath) && readFileSync(filePath).length).toBeGreaterThan(0)
      return readFileSync(filePath)
    },
    nativeMenu: (label) =>
      inMain(
        ({ Menu }, wanted) =>
          void Menu.getApplicationMenu()
            .items.flatMap(({ submenu }) => submenu.items)
            .find((item) => item.label === wanted)
            .click(),
        label,
      ),
    async close() {
      await inMain(({ app }) => void setTimeout(() => app.quit()))
      // Electron waits for its debugger to leave.
      await Promise.race([app.close(), exited])
      await exited
    },
  }
}

export async function openBrowser(inScratch, { extraEnvironment = {} } = {}) {
  const server = await startServer(commandLine(inScratch('lab.db'), extraEnvironment))
  const browser = await launchChromium()
  if (!browser) throw new Error('Install Chromium, or name it in CHROMIUM_PATH.')
  onTestFinished(() => browser.close())
  const context = await browser.newContext({
    viewport: { width: 1024, height: 700 },
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  const page = await context.newPage()
  const actions = actionsOn(page)
  await page.goto(server.url)

  return {
    ...actions,
    async choosing(files, act) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), act()])
      await chooser.setFiles(files)
    },
    async saving(file, act) {
      const [download] = await Promise.all([page.waitForEvent('download'), act()])
      await download.saveAs(file)
      return readFileSync(file)
    },
    async close() {
      await browser.close()
      server.child.kill('SIGINT')
      expect(await server.ended).toBe(0)
    },
  }
}

/** Fills in New experiment and starts it. */
export async function startExperiment({ page, go, press, menu }, { instance, methods, seeds = '42', name = '' }) {
  await go('New experiment')
  await press('None')
  await page.getByLabel('Find instances').fill(instance)
  await press('All')
  for (const [at, method] of methods.entries()) {
    const field = page.getByLabel(`Method ${at + 1}`, { exact: true })
    if ((await field.count()) === 0) await menu('Add a method', 'Build one')
    await field.fill(method)
  }
  await page.getByLabel(/^Seeds/).fill(seeds)
  await page.getByLabel('Name', { exact: true }).fill(name)
  await press('Start')
}

/** The number of coloured pixels in a chart: its axes and labels are grey. */
export function inkIn(canvas) {
  return canvas.evaluate((element) => {
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height)
    let coloured = 0
    for (let at = 0; at < data.length; at += 4) {
      const channels = data.subarray(at, at + 3)
      if (data[at + 3] > 200 && Math.max(...channels) - Math.min(...channels) > 60) coloured++
    }
    return coloured
  })
}
