import { collectDefaultMetrics, Histogram, Registry } from 'prom-client'

/** What this process alone has seen. Prometheus adds the processes up. */
const registry = new Registry()

export const jobSeconds = new Histogram({
  name: 'reeve_job_duration_seconds',
  help: 'How long each run of a job took.',
  labelNames: ['kind', 'outcome'],
  buckets: [0.01, 0.05, 0.25, 1, 5, 30],
  registers: [registry],
})

const syncLag = new Histogram({
  name: 'reeve_sync_lag_seconds',
  help: "For each page of a conversation that was read, the time from its oldest message's arrival at the node to its storing.",
  buckets: [0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 300, 3600],
  registers: [registry],
})

export function noteSyncLag([oldest]: readonly { sentAt: Date }[]): void {
  if (oldest) syncLag.observe(Math.max(0, Date.now() - oldest.sentAt.getTime()) / 1000)
}

export function processMetrics(): Promise<string> {
  // Watching the event loop keeps a timer busy, so it begins with the first scrape.
  if (!registry.getSingleMetric('process_start_time_seconds')) collectDefaultMetrics({ register: registry })
  return registry.metrics()
}
