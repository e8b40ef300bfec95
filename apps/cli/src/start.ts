import type { Core } from '@reeve/core'
import type { Logger } from 'pino'
import type { Role } from './command-line.ts'
import { DASHBOARD_DIR } from './dashboard-dir.ts'
import { openDeployment } from './deployment.ts'
import { createLog } from './log.ts'
import { oidcOf } from './oidc-settings.ts'
import { addressOf, checkPortIsFree, listenAs } from './ports.ts'
import { checkDemo, chooseRoles } from './roles.ts'
import { RunningParts } from './running-parts.ts'
import { checkRedis, hasEmbeddedDatabase, openDatabase } from './services.ts'
import type { Settings } from './settings.ts'
import type { StopRequests } from './stop-requests.ts'
import { serveWorkerProbes } from './worker-probes.ts'

interface Startup {
  roles: Record<Role, boolean>
  demo: boolean
  oidc: ReturnType<typeof oidcOf>
  settings: Settings
  parts: RunningParts
  log: Logger
  signal: AbortSignal
}

/** Runs one role, or all of them, until a stop is asked for. */
export async function start(
  { role, demo }: { role: Role | undefined; demo: boolean },
  settings: Settings,
  stop: StopRequests,
): Promise<void> {
  const roles = chooseRoles(role, settings)
  if (demo) checkDemo(role, settings)
  const oidc = roles.api ? oidcOf(settings) : undefined
  const log = createLog(settings)
  const parts = new RunningParts(log)
  try {
    const notes = await startParts({ roles, demo, oidc, settings, parts, log, signal: stop.signal })
    console.log(['', ...notes, 'Press Ctrl-C to stop.', ''].join('\n'))
    await stop.arrived
  } catch (error) {
    if (error !== stop.signal.reason) throw error
    await stop.arrived
  } finally {
    await parts.stop()
  }
  console.log('Reeve has stopped.')
}

async function startParts(startup: Startup): Promise<string[]> {
  const { roles, settings, parts, log, signal } = startup
  const databaseUrl = await checkAndOpenDatabase(startup)
  signal.throwIfAborted()
  const core = roles.api || roles.worker ? await startCore(startup, databaseUrl) : undefined
  signal.throwIfAborted()

  const notes: string[] = []
  if (roles.relay) {
    const { startRelay } = await import('@reeve/relay')
    const relay = await listenAs('relay', settings, (address) =>
      startRelay({ ...address, databaseUrl, log, rateLimits: settings.REEVE_RELAY_RATE_LIMITS }),
    )
    parts.add('relay', () => relay.stop())
    notes.push(`The embedded XMTP network is at ${addressOf('relay', settings)}`)
    if (settings.REEVE_RELAY_WEB_PORT) {
      const origins = settings.REEVE_RELAY_WEB_ORIGINS
      await listenAs('web', settings, ({ port }) => relay.serveWeb({ port, origins }))
      notes.push(`Web apps reach it at ${addressOf('web', settings)}`)
    }
  }
  if (core && !settings.DATABASE_URL) notes.push(`Data and master key are in ${settings.REEVE_DATA_DIR}`)
  if (core && startup.demo) {
    await (await import('@reeve/core')).ensureDemo(core)
    notes.push('The demo community is in the dashboard, where you can also remove it.')
  }
  if (core && !roles.api) await serveWorkerProbes(core, startup)
  if (core && roles.worker) {
    const { startWorker } = await import('@reeve/worker')
    const worker = await startWorker(core)
    parts.add('worker', () => worker.stop())
    if (!roles.api) notes.push('The worker is running.')
  }
  if (core) {
    const { watchProtection } = await import('@reeve/core')
    parts.add('watch on protection', watchProtection(core, { besideWorker: roles.worker }))
  }
  if (core && roles.api) notes.push(...(await startApiRole(startup, core)))
  return notes
}

/** Looks for what would stop the start before anything is created or migrated. */
async function checkAndOpenDatabase({ roles, settings, parts, log }: Startup): Promise<string> {
  if (settings.REDIS_URL && (roles.api || roles.worker)) await checkRedis(settings.REDIS_URL)
  // If another Reeve holds both the data directory and the ports, other ports would not help: say the former.
  const opened = hasEmbeddedDatabase(settings) ? await openDatabase(settings, parts, log) : undefined
  if (roles.api) await checkPortIsFree('api', settings)
  if (roles.relay) await checkPortIsFree('relay', settings)
  if (roles.relay && settings.REEVE_RELAY_WEB_PORT) await checkPortIsFree('web', settings)
  return opened ?? openDatabase(settings, parts, log)
}

async function startCore({ settings, parts, log }: Startup, databaseUrl: string): Promise<Core> {
  const core = await openDeployment({ settings, databaseUrl, log })
  parts.add('core', () => core.close())
  return core
}

async function startApiRole({ oidc, settings, parts, signal }: Startup, core: Core): Promise<string[]> {
  const [{ startApi }, { issueSetupToken }] = await Promise.all([import('@reeve/api'), import('@reeve/core')])
  const publicUrl = settings.REEVE_PUBLIC_URL
  const api = await listenAs('api', settings, (address) =>
    startApi(core, {
      ...address,
      publicUrl,
      requestsPerSecond: settings.REEVE_RATE_LIMIT,
      metricsToken: settings.REEVE_METRICS_TOKEN,
      stopping: signal,
      dashboardDir: DASHBOARD_DIR,
      oidc,
    }),
  )
  parts.add('API', () => api.stop())

  const url = publicUrl ?? addressOf('api', settings)
  const token = await issueSetupToken(core)
  const setup = token ? ['', 'Create the first owner with this one-time link:', `  ${url}/setup/#token=${token}`] : []
  return [`Reeve is running at ${url}`, ...setup, '']
}
