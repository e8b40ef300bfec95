import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  applyChangedRetentions,
  type Core,
  checkForks,
  checkMemberDevices,
  dispatchLetters,
  expireMessages,
  forgetCommands,
  forgetIdempotencyKeys,
  forgetLetters,
  forgetPendingDeletions,
  forgetRepairTraces,
  forgetRuleTraces,
  forgetWorker,
  markUpgradedLanesDue,
  pruneDeliveries,
  reportHealth,
  runCommands,
  runFleetOperation,
  runInstallation,
  runIntegrity,
  runLane,
  runRosters,
  sendWebhooks,
  sweepSanctions,
  syncCommitLogs,
  takeMendRequests,
  wakeDueFleetOperations,
  wakeDueIntegrity,
  wakeDueLanes,
  wakeDueRosters,
  wakeLanesThatOweReminders,
  wakeLanesWithOldKeys,
  wakeWaitingCommands,
  wakeWaitingLetters,
} from '@reeve/core'
import { createListener } from './listener.ts'
import { repeat, type Task } from './schedule.ts'

const PROCESSORS = {
  lane: runLane,
  installation: runInstallation,
  fleet: runFleetOperation,
  rosters: runRosters,
  integrity: runIntegrity,
  letters: dispatchLetters,
  commands: runCommands,
}

/** Work that is still waiting for the network after this long is cut off. It is safe to stop at any point. */
const DRAIN_MS = 3000

export async function startWorker(core: Core): Promise<{ stop(): Promise<void> }> {
  const workerId = randomUUID()
  const stopping = new AbortController()
  const listener = createListener(core, stopping.signal)
  const beat = (): Promise<void> => reportHealth(core, workerId, listener.health())

  await markUpgradedLanesDue(core)
  await beat()

  const processor = core.jobs.process(async (kind, id) => {
    try {
      await PROCESSORS[kind](core, id)
    } catch (error) {
      if (!stopping.signal.aborted) core.log.warn({ err: error, kind, id }, 'a job failed, and will run again')
      throw error
    }
  })

  const tasks: Task[] = [
    { name: 'sweep', everyMs: 1000, run: () => wakeDueLanes(core) },
    { name: 'fleet', everyMs: 1000, run: () => wakeDueFleetOperations(core) },
    { name: 'rosters', everyMs: 5000, run: () => wakeDueRosters(core) },
    { name: 'leaf keys', everyMs: 10_000, run: () => wakeLanesWithOldKeys(core) },
    { name: 'follow', everyMs: 500, run: listener.follow },
    { name: 'poll', everyMs: 3000, run: listener.poll },
    { name: 'heartbeat', everyMs: 1000, run: beat },
    { name: 'rule traces', everyMs: 60_000, run: () => forgetRuleTraces(core) },
    { name: 'sanctions', everyMs: 5000, run: () => sweepSanctions(core) },
    { name: 'devices', everyMs: 5000, run: () => checkMemberDevices(core) },
    { name: 'commands', everyMs: 5000, run: () => wakeWaitingCommands(core) },
    { name: 'old commands', everyMs: 600_000, run: () => forgetCommands(core) },
    { name: 'letters', everyMs: 5000, run: () => wakeWaitingLetters(core) },
    { name: 'old letters', everyMs: 600_000, run: () => forgetLetters(core) },
    { name: 'integrity', everyMs: 5000, run: () => wakeDueIntegrity(core) },
    { name: 'repair traces', everyMs: 600_000, run: () => forgetRepairTraces(core) },
    { name: 'forks', everyMs: 5000, run: () => takeMendRequests(core).then(() => checkForks(core)) },
    { name: 'commit logs', everyMs: 5000, run: () => syncCommitLogs(core) },
    { name: 'expiry', everyMs: 1000, run: () => expireMessages(core) },
    { name: 'retention', everyMs: 10_000, run: () => applyChangedRetentions(core) },
    { name: 'reminders', everyMs: 60_000, run: () => wakeLanesThatOweReminders(core) },
    { name: 'deletes', everyMs: 3_600_000, run: () => forgetPendingDeletions(core) },
    { name: 'delivery log', everyMs: 3_600_000, run: () => pruneDeliveries(core) },
    { name: 'idempotency', everyMs: 3_600_000, run: () => forgetIdempotencyKeys(core) },
  ]
  const running = tasks.map((task) => repeat(task, core.log, stopping.signal))
  const webhooks = sendWebhooks(core, stopping.signal)

  return {
    async stop() {
      stopping.abort()
      const drained = Promise.all([processor.close(), webhooks, ...running])
      await Promise.race([drained, sleep(DRAIN_MS, undefined, { ref: false }).then(() => core.network.close())])
      await drained
      await forgetWorker(core, workerId)
    },
  }
}
