import { setTimeout as sleep } from 'node:timers/promises'
import {
  type Core,
  endLease,
  forgetWorker,
  isQueueUp,
  markUpgradedLanesDue,
  newId,
  openJobRecords,
  playDemo,
  renewLease,
  reportHealth,
  sendWebhooks,
  suspendLease,
} from '@reeve/core'
import { LaneHints } from './lane-hints.ts'
import { createListener } from './listener.ts'
import { createJobRunner } from './run-job.ts'
import { repeat, type Task } from './schedule.ts'
import { sweepsOf } from './sweeps.ts'

/** Work that is still waiting for the network after this long is cut off. It is safe to stop at any point. */
const DRAIN_MS = 3000

export async function startWorker(core: Core): Promise<{ stop(): Promise<void> }> {
  const workerId = newId()
  const stopping = new AbortController()
  const { signal } = stopping

  await markUpgradedLanesDue(core)
  let share = await renewLease(core, workerId)
  const hints = new LaneHints(core)
  const listener = createListener(core, { share: () => share, hints, signal })
  const beat = (): Promise<void> => reportHealth(core, workerId, listener.health())
  await beat()

  const records = openJobRecords(core, signal)
  const run = createJobRunner(core, records)
  const processor = core.jobs.process((kind, id) =>
    kind === 'lane' ? hints.during(id, () => run(kind, id)) : run(kind, id),
  )
  const renew = async (): Promise<void> => {
    const isFit = listener.health() !== 'down' && isQueueUp(core.jobs)
    share = await (isFit ? renewLease : suspendLease)(core, workerId)
    // Each job that it took would fail, and make its group wait longer for a worker that can run it.
    if (!signal.aborted) await processor.setPaused(!isFit && !share.leads)
  }
  const tasks: Task[] = [
    { name: 'heartbeat', everyMs: 1000, run: beat },
    { name: 'follow', everyMs: 500, run: listener.follow },
    { name: 'poll', everyMs: 3000, run: listener.poll },
    { name: 'mended jobs', everyMs: 2000, run: records.clearMended },
    { name: 'demo', everyMs: 1000, run: () => playDemo(core, signal), onlyWhile: () => share.leads },
    ...sweepsOf(core).map((sweep) => ({ ...sweep, onlyWhile: () => share.leads })),
  ]
  const running = tasks.map((task) => repeat(task, core.log, signal))
  // The others take over its share while it drains.
  const leased = repeat({ name: 'lease', everyMs: 1000, run: renew }, core.log, signal).then(() =>
    endLease(core, workerId).catch(() => undefined),
  )
  const webhooks = sendWebhooks(core, signal)

  return {
    async stop() {
      stopping.abort()
      const drained = Promise.all([processor.close(), leased, webhooks, ...running])
      await Promise.race([drained, sleep(DRAIN_MS, undefined, { ref: false }).then(() => core.network.close())])
      await drained
      await forgetWorker(core, workerId)
    },
  }
}
