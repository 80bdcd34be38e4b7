// The window's only way out: the preload script's bridge on the desktop, HTTP in a browser.
import type {
  Call,
  ChosenFile,
  DesktopBridge,
  Input,
  LabEvent,
  MenuCommand,
  Outputs,
  Reply,
  SaveRequest,
} from '../shared/api'
import { base64Of, pickFiles, saveBlob } from './browser-files'

const desktop = (window as { coverlab?: DesktopBridge }).coverlab

const UPLOAD_PIECE_BYTES = 4 * 2 ** 20

export async function call<Name extends Call>(name: Name, input: Input<Name>): Promise<Outputs[Name]> {
  const reply = desktop ? await desktop.call(name, plain(input)) : await (await post(`api/${name}`, input)).json()
  return unwrap(reply as Reply<Outputs[Name]>)
}

/** Resolves to the file's name, or to null if the user cancelled. */
export async function save(request: SaveRequest): Promise<string | null> {
  if (desktop) return unwrap(await desktop.save(plain(request)))
  const response = await post('save', request)
  if (!response.ok) return unwrap(await response.json())
  const name = decodeURIComponent(response.headers.get('Content-Disposition')!.split("''")[1])
  saveBlob(name, await response.blob())
  return name
}

export async function choose(kind: 'file' | 'files' | 'folder'): Promise<ChosenFile[]> {
  if (desktop) return unwrap(await desktop.choose(kind))
  const chosen = []
  for (const file of await pickFiles(kind)) chosen.push(await upload(file))
  return chosen
}

/** Hands over a file that was dropped, pasted or picked in a browser. */
export async function upload(
  source: File,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?(fraction: number): void } = {},
): Promise<ChosenFile> {
  const { name, size } = source
  let file: string | null = null
  for (let at = 0; file === null || (at < size && !signal?.aborted); at += UPLOAD_PIECE_BYTES) {
    onProgress?.(at / Math.max(1, size))
    file = await call('files.append', { file, name, base64: await base64Of(source.slice(at, at + UPLOAD_PIECE_BYTES)) })
  }
  return { file, name }
}

/** Lets the user choose files, uses each in turn, and releases them. */
export async function withChosen(kind: 'file' | 'files', use: (chosen: ChosenFile) => Promise<void>): Promise<void> {
  const chosen = await choose(kind)
  try {
    for (const file of chosen) await use(file)
  } finally {
    await call('files.discard', { files: chosen.map(({ file }) => file) })
  }
}

export const canChooseByPath = desktop !== undefined

export function listen(listener: (message: LabEvent | MenuCommand) => void): void {
  if (desktop) desktop.listen(listener)
  else new EventSource('events').onmessage = ({ data }) => listener(JSON.parse(data))
}

async function post(route: string, body: unknown): Promise<Response> {
  try {
    return await fetch(route, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    })
  } catch {
    throw new Error('The Coverlab server does not answer. Start it again, and open the address that it prints.')
  }
}

function unwrap<Value>(reply: Reply<Value>): Value {
  if ('error' in reply) throw new Error(reply.error)
  return reply.value
}

/** Vue's reactive proxies cannot cross to the preload script. */
function plain<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value))
}
