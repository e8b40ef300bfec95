import { once } from 'node:events'
import { createServer } from 'node:http'
import type { Core } from '@reeve/core'
import { listenAs } from './ports.ts'
import type { RunningParts } from './running-parts.ts'
import type { Settings } from './settings.ts'

/** Only when given a port, so that any number of workers can share a machine and its settings. */
export async function serveWorkerProbes(
  core: Core,
  { settings, parts, signal }: { settings: Settings; parts: RunningParts; signal: AbortSignal },
): Promise<void> {
  if (!settings.REEVE_WORKER_PORT) return
  const { createProbes } = await import('@reeve/core')
  const probes = createProbes(core, { role: 'worker', metricsToken: settings.REEVE_METRICS_TOKEN, stopping: signal })
  const server = createServer(async (request, response) => {
    try {
      const answer = await probes.get(request.url?.split('?')[0] ?? '')?.(request)
      response.writeHead(answer?.status ?? 404, answer?.headers).end(answer?.body)
    } catch (err) {
      core.log.error({ err }, 'a request failed')
      response.writeHead(500).end()
    }
  })
  await listenAs('worker', settings, (address) => once(server.listen(address), 'listening'))
  parts.add("worker's health endpoints", async () => {
    server.close().closeAllConnections()
  })
}
