import { once } from 'node:events'
import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'

/** Stands in for OR-Library on loopback. `contentOf` gives a file's content by name, or nothing for a 404. */
export async function startMirror(contentOf) {
  const requested = []
  const server = createServer((request, response) => {
    const name = request.url.slice(1).replace(/\.txt$/, '')
    requested.push(name)
    const content = contentOf(name)
    response.writeHead(content ? 200 : 404).end(content)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => {
    server.close()
    server.closeAllConnections()
  }
  onTestFinished(close)
  return { url: `http://127.0.0.1:${server.address().port}/`, requested, close }
}
