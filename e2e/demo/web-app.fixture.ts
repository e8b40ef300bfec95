import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { basename, dirname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'esbuild'
import { onTestFinished } from 'vitest'

const SDK = fileURLToPath(import.meta.resolve('@xmtp/browser-sdk'))
const WASM = join(dirname(createRequire(SDK).resolve('@xmtp/wasm-bindings')), 'bindings_wasm_bg.wasm')

/** An optional peer of the SDK, for a signer that the test does not use. */
const withoutViem: Plugin = {
  name: 'without-viem',
  setup(bundler) {
    bundler.onResolve({ filter: /^viem\b/ }, ({ path }) => ({ path, namespace: 'absent' }))
    bundler.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'module.exports = {}' }))
  },
}

/**
 * An empty page on loopback, with the official browser SDK at /sdk.js, bundled as an app would bundle it.
 * The browser lets the page and its workers reach only their own server and the relay, and reports any other try.
 */
export async function serveWebApp(relayUrl: string) {
  const { outputFiles } = await build({
    entryPoints: { sdk: SDK, client: join(dirname(SDK), 'workers/client.js') },
    ...{ bundle: true, format: 'esm', outdir: 'out', write: false, plugins: [withoutViem] },
  })
  const script = (name: string) => outputFiles.find(({ path }) => basename(path) === name)?.contents
  const files = new Map([
    ['/', ['text/html', '<!doctype html><title>Chat</title>']],
    ['/sdk.js', ['text/javascript', script('sdk.js')]],
    ['/workers/client', ['text/javascript', script('client.js')]],
    [basename(WASM), ['application/wasm', readFileSync(WASM)]],
  ])
  const policy = `default-src 'self' 'wasm-unsafe-eval'; connect-src 'self' ${relayUrl}; report-uri /refused`
  const refused: string[] = []

  const server = createServer(async (request, response) => {
    const { url = '' } = request
    if (url === '/refused') refused.push(await text(request))
    const [type, body] = files.get(url) ?? files.get(basename(url)) ?? []
    response.writeHead(body ? 200 : 404, { 'content-type': type ?? 'text/plain', 'content-security-policy': policy })
    response.end(body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, refused }
}
