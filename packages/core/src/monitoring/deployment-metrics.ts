import { setTimeout as sleep } from 'node:timers/promises'
import { Counter, Gauge, Registry } from 'prom-client'
import type { Core } from '../core.ts'
import { readHealth } from '../deployment/health.ts'
import { ForkEvidence, LapseCause, OperationKind } from '../gen/prisma/client.ts'
import { readTallies } from './tallies.ts'

const QUEUE_WAIT_MS = 3000
const OUTCOMES = ['SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED']
const OPEN = ['AWAITING_APPROVAL', 'PENDING', 'RUNNING']

interface Backlog {
  lanesDue: number
  oldestDueSeconds: number
  forks: number
  failedJobs: number
  operations: Record<string, number> | null
  lapses: Record<string, number> | null
}

/** Read anew for each scrape, so every API process gives the same. What cannot be read is left out, never zero. */
export async function deploymentMetrics(core: Core): Promise<string> {
  const registry = new Registry()
  const health = await readHealth(core)
  gauges(registry, 'reeve_up', 'Whether a part works.', 'part', {
    database: Number(health.database === 'up'),
    queue: Number(health.queue === 'up'),
    worker: Number(health.worker === 'up'),
    network: Number(health.network !== 'down'),
    streams: Number(health.network === 'live'),
  })
  if (health.database === 'down') return registry.metrics()

  gauge(registry, 'reeve_workers', 'Workers that have reported in the last 10 seconds.', health.workers)
  if (health.cutoverAt) {
    const help = 'When the XMTP node stops taking messages.'
    gauge(registry, 'reeve_cutover_timestamp_seconds', help, health.cutoverAt.getTime() / 1000)
  }
  const depth = health.queue === 'up' && (await depthOf(core))
  if (depth) gauges(registry, 'reeve_queue_jobs', 'Jobs in the queue.', 'state', depth)
  await Promise.all([addBacklog(core, registry), addCounters(core, registry)])
  return registry.metrics()
}

function depthOf({ jobs }: Core): Promise<Record<string, number> | undefined> {
  return Promise.race([jobs.depth().catch(() => undefined), sleep(QUEUE_WAIT_MS, undefined, { ref: false })])
}

/** Each figure costs as much as there is trouble or work, and nothing for a group that is well and quiet. */
async function addBacklog({ db }: Core, registry: Registry): Promise<void> {
  const [backlog] = await db.$queryRaw<[Backlog]>`
    SELECT count(*)::int AS "lanesDue", coalesce(extract(epoch FROM now() - min("dueAt")), 0)::float8 AS "oldestDueSeconds",
      (SELECT count(*)::int FROM "Fork" WHERE "openLaneId" IS NOT NULL AND "stoppedAt" IS NOT NULL) AS forks,
      (SELECT count(*)::int FROM "FailedJob") AS "failedJobs",
      (SELECT json_object_agg(status, count) FROM (
        SELECT status, count(*) FROM "Operation"
        WHERE kind = ANY(enum_range(NULL::"OperationKind")) AND status IN ('AWAITING_APPROVAL', 'PENDING', 'RUNNING')
        GROUP BY status) AS open) AS operations,
      (SELECT json_object_agg(cause, count) FROM (
        SELECT cause, count(*) FROM "Lapse" WHERE NOT dismissed GROUP BY cause) AS open) AS lapses
    FROM "Lane" WHERE "dueAt" <= now()`
  const { lanesDue, oldestDueSeconds, forks, failedJobs } = backlog
  const operations = { ...zeros(OPEN), ...backlog.operations }
  const lapses = { ...zeros(Object.values(LapseCause)), ...backlog.lapses }
  gauge(registry, 'reeve_lanes_due', 'Conversations with work that is due.', lanesDue)
  gauge(registry, 'reeve_oldest_due_seconds', 'How long the oldest of them has waited.', oldestDueSeconds)
  gauge(registry, 'reeve_forks_open', 'Forks that keep a bot stopped now.', forks)
  gauge(registry, 'reeve_failed_jobs', 'Jobs whose latest run failed.', failedJobs)
  gauges(registry, 'reeve_operations_open', 'Operations that have not ended.', 'status', operations)
  gauges(registry, 'reeve_lapses', 'Groups, or whole communities, whose protection has stopped.', 'cause', lapses)
}

async function addCounters(core: Core, registry: Registry): Promise<void> {
  const counter = (name: string, help: string, labelNames: string[]): Counter =>
    new Counter({ name, help, labelNames, registers: [registry] })
  const operations = counter('reeve_operations_total', 'Operations that have ended.', ['kind', 'outcome'])
  const forks = counter('reeve_forks_total', 'Times that a bot stopped because it had forked.', ['evidence'])

  // Prometheus sees no increase in a series that begins at one.
  for (const kind of Object.values(OperationKind)) for (const outcome of OUTCOMES) operations.inc({ kind, outcome }, 0)
  for (const evidence of Object.values(ForkEvidence)) forks.inc({ evidence }, 0)
  for (const { name, kind, outcome, count } of await readTallies(core)) {
    if (name === 'operations') operations.inc({ kind, outcome }, count)
    else forks.inc({ evidence: kind }, count)
  }
}

function gauge(registry: Registry, name: string, help: string, value: number): void {
  new Gauge({ name, help, registers: [registry] }).set(value)
}

function gauges(registry: Registry, name: string, help: string, label: string, values: Record<string, number>): void {
  const metric = new Gauge({ name, help, labelNames: [label], registers: [registry] })
  for (const [key, value] of Object.entries(values)) metric.set({ [label]: key }, value)
}

function zeros(keys: string[]): Record<string, number> {
  return Object.fromEntries(keys.map((key) => [key, 0]))
}
