import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, onTestFinished, test, vi } from 'vitest'
import { post, type Route } from './post.ts'

// Every name and address here leads to the test's own server, so that a broken guard could reach nothing else.
async function serve() {
  const seen = { connections: 0, paths: [] as string[] }
  const server = createServer((request, response) => {
    seen.paths.push(request.url ?? '')
    response.writeHead(request.url === '/moved' ? 307 : 204, { location: '/elsewhere' }).end()
  }).on('connection', () => seen.connections++)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const { port } = server.address() as AddressInfo
  const send = (host: string, route: Route, path = '/') =>
    post({ url: `http://${host}:${port}${path}`, headers: {}, body: '{}', signal: new AbortController().signal }, route)
  return { seen, send }
}

const resolver = (address = '127.0.0.1', family = 4) => vi.fn(async () => [{ address, family }])

test('a name that leads to a private address is refused before any connection', async () => {
  const { seen, send } = await serve()

  for (const resolve of [resolver(), resolver('::ffff:127.0.0.1', 6)]) {
    await expect(send('receiver.test', { allowPrivate: false, resolve })).rejects.toThrow(
      'REEVE_WEBHOOKS_ALLOW_PRIVATE',
    )
  }
  expect(seen.connections).toBe(0)
})

test('so is the address itself, however it is spelt', async () => {
  const { seen, send } = await serve()

  for (const host of ['127.0.0.1', '127.1', '2130706433', '0x7f.0.0.1', '0177.0.0.1', '[::ffff:127.0.0.1]']) {
    await expect(send(host, { allowPrivate: false, resolve: resolver() })).rejects.toThrow('private')
  }
  expect(seen.connections).toBe(0)
})

test('each attempt looks the name up once and connects to that answer, so a second answer cannot slip in', async () => {
  const { seen, send } = await serve()
  const resolve = resolver()

  expect(await send('receiver.test', { allowPrivate: true, resolve })).toBe(204)
  await expect(send('receiver.test', { allowPrivate: false, resolve })).rejects.toThrow('private')

  expect(resolve.mock.calls).toEqual([['receiver.test'], ['receiver.test']])
  expect(seen.connections).toBe(1)
})

test('a redirect is not followed', async () => {
  const { seen, send } = await serve()

  expect(await send('127.0.0.1', { allowPrivate: true }, '/moved')).toBe(307)
  expect(seen.paths).toEqual(['/moved'])
})
