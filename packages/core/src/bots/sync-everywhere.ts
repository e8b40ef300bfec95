import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import { assign } from '../fleet/assign.ts'
import type { FleetRun, Stage } from '../fleet/definition.ts'
import { carryOut, soon } from '../fleet/stages.ts'
import { syncDevices } from '../members/sync-devices.ts'
import { planned } from '../operations/enqueue.ts'
import { runLane } from '../sync/run-lane.ts'
import { runInstallation } from './run-installation.ts'

export interface Installations {
  from: string
  to: string
}

/** `admit`: the old installation adds the new one. `evict`: the new one removes the old. */
type Turn = 'admit' | 'evict'

interface Pair {
  groupId: string
  oldLaneId: string
  newLaneId: string | null
}

/** After a commit, how long the other installation may take to read it. */
const FOLLOW_WITHIN_MS = 2 * MINUTE_MS

/** It looks for conversations on every run, since the bot may be invited to more meanwhile. */
export function syncEverywhere(turn: Turn, label: string, installations: Installations): Stage {
  const commits = carryOut(turn, label)
  return {
    ...commits,
    async run(run) {
      const pending = await pendingPairs(run.core, turn, installations)
      await assign(
        run,
        pending.map(({ groupId, oldLaneId, newLaneId }) => ({
          stage: turn,
          groupId,
          laneId: newLaneId ?? oldLaneId,
          auxiliary: turn === 'evict',
          ...planned(syncDevices, null),
        })),
      )
      const outcome = await commits.run(run)
      if (outcome !== 'done') return outcome
      if (await isAwaited(run, turn, installations)) return soon()

      await readUp(run.core, installations)
      return (await isAwaited(run, turn, installations)) ? soon() : 'done'
    },
  }
}

/** Of the conversations that the old installation still follows, those that this turn is for. */
async function pendingPairs({ db }: Core, turn: Turn, { from, to }: Installations): Promise<Pair[]> {
  const pairs = await db.$queryRaw<Pair[]>`
    SELECT old."groupId", old.id AS "oldLaneId", new.id AS "newLaneId" FROM "Lane" old
    LEFT JOIN "Lane" new ON new."groupId" = old."groupId" AND new."installationId" = ${to} AND new.status = 'ACTIVE'
    WHERE old."installationId" = ${from} AND old.status = 'ACTIVE'`
  return pairs.filter(({ newLaneId }) => (newLaneId === null) === (turn === 'admit'))
}

/** Whether a conversation is pending that has not been given up on. */
async function isAwaited({ core, operation }: FleetRun, turn: Turn, installations: Installations): Promise<boolean> {
  const pending = await pendingPairs(core, turn, installations)
  const givenUp = await core.db.operation.count({
    where: {
      parentId: operation.id,
      stage: turn,
      groupId: { in: pending.map(({ groupId }) => groupId) },
      OR: [{ status: { not: 'SUCCEEDED' } }, { finishedAt: { lt: new Date(Date.now() - FOLLOW_WITHIN_MS) } }],
    },
  })
  return givenUp < pending.length
}

/**
 * The time to follow may have passed in an outage, and a welcome may lie unread. So nothing is left behind before both
 * installations have read what the network holds. A passing fault throws, and the stage runs again.
 */
async function readUp(core: Core, { from, to }: Installations): Promise<void> {
  for (const id of [from, to]) await runInstallation(core, id)
  const lanes = await core.db.lane.findMany({
    where: {
      OR: [
        { installationId: from, status: 'ACTIVE', installation: { revocation: { not: null } } },
        {
          installationId: { in: [from, to] },
          invitations: { some: { status: { in: ['RECEIVED', 'ACCEPTED'] }, conversation: { not: null } } },
        },
      ],
    },
    select: { id: true },
  })
  for (const { id } of lanes) await runLane(core, id)
}
