import { timingSafeEqual } from 'node:crypto'
import { prometheusContentType } from 'prom-client'
import { hashOfSecret } from '../access/key-actor.ts'
import type { Core } from '../core.ts'
import { isCutOver, readHealth } from '../deployment/health.ts'
import { deploymentMetrics } from './deployment-metrics.ts'
import { processMetrics } from './process-metrics.ts'

interface ProbeOptions {
  /** A process that has both counts as an API. */
  role: 'api' | 'worker'
  metricsToken?: string | undefined
  stopping?: AbortSignal | undefined
}

interface Answer {
  status: number
  headers: Record<string, string>
  body: string
}

type Probe = (request: { url?: string | undefined; headers: { authorization?: string | undefined } }) => Promise<Answer>

/** What orchestrators and Prometheus ask of a process, by path. */
export function createProbes(core: Core, options: ProbeOptions): Map<string, Probe> {
  return new Map<string, Probe>([
    ['/healthz', async () => json(200, { status: 'ok' })],
    ['/readyz', ({ url = '' }) => readiness(core, options, /[?&]strict\b/.test(url))],
    ['/metrics', ({ headers }) => metrics(core, options, headers.authorization)],
  ])
}

async function readiness(core: Core, { role, stopping }: ProbeOptions, strict: boolean): Promise<Answer> {
  const health = await readHealth(core, role === 'api' ? 'deployment' : 'this worker')
  const { database, queue, worker, network } = health
  const canWork = database === 'up' && queue === 'up' && worker === 'up'
  // With only its database the API still reads, stores changes for later, and tells operators what is wrong.
  const canServe = role === 'api' ? database === 'up' : canWork
  const isWhole = canWork && network === 'live' && !isCutOver(health)
  const status = stopping?.aborted ? 'stopping' : !canServe ? 'unready' : isWhole ? 'ready' : 'degraded'
  const passes = status === 'ready' || (status === 'degraded' && !strict)
  return json(passes ? 200 : 503, { status, database, queue, worker, network })
}

/** The figures cover all communities, so no community's key will do. Neither secret needs the database. */
async function metrics(core: Core, { role, metricsToken }: ProbeOptions, authorization = ''): Promise<Answer> {
  const given = hashOfSecret(/^Bearer +(.*)$/i.exec(authorization)?.[1] ?? '')
  if (![metricsToken, core.bootstrapApiKey].some((secret) => secret && timingSafeEqual(given, hashOfSecret(secret)))) {
    const message = 'Send REEVE_METRICS_TOKEN or REEVE_BOOTSTRAP_API_KEY as "Authorization: Bearer".'
    return json(401, { message }, { 'www-authenticate': 'Bearer' })
  }
  const parts = await Promise.all([role === 'api' ? deploymentMetrics(core) : '', processMetrics()])
  const headers = { 'content-type': prometheusContentType, 'cache-control': 'no-store' }
  return { status: 200, headers, body: parts.join('') }
}

function json(status: number, value: object, more?: Answer['headers']): Answer {
  const headers = { 'content-type': 'application/json; charset=utf-8', 'cache-control': 'no-store', ...more }
  return { status, headers, body: JSON.stringify(value) }
}
