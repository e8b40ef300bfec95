import { abandonCommit } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import { botAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { DAY_MS, MINUTE_MS } from '../durations.ts'
import type { Fork } from '../gen/prisma/client.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { markDue } from '../sync/due.ts'
import { type ActiveLane, loadLane } from '../sync/lane.ts'
import { epochColumns } from '../sync/mls-parts.ts'
import { landMessage, readInFlight } from '../sync/outbox.ts'
import { StaleLane, writeLane } from '../sync/write-lane.ts'
import { weighClaim } from './claims.ts'
import { carryOn, endFork } from './end-fork.ts'
import { explainEvidence } from './evidence-words.ts'
import { DECISIVE, graceMs } from './judge-doubt.ts'
import { askForRescue } from './rescue.ts'
import { findMemberInStep, findMissedCommit } from './search-network.ts'

/** Dropping a commit of the bot's own that the network has taken would make the fork real. */
const ECHO_WAIT_MS = MINUTE_MS

const IN_STEP = { status: 'ACTIVE', mayBeForked: false } as const

/**
 * Takes each doubt that is due one step on. It is due again after a tenth of its age: at most 5 minutes, or 30 seconds
 * once the bot has stopped.
 */
export async function checkForks(core: Core): Promise<void> {
  const due = await core.db.$queryRaw<Fork[]>`
    UPDATE "Fork" SET "dueAt" = now() + least((now() - "noticedAt") / 10,
      CASE WHEN "stoppedAt" IS NULL THEN interval '5 minutes' ELSE interval '30 seconds' END)
    WHERE id IN (SELECT id FROM "Fork" WHERE "dueAt" <= now() ORDER BY "dueAt" LIMIT 20 FOR UPDATE SKIP LOCKED)
    RETURNING *`
  for (const fork of due) {
    try {
      await checkFork(core, fork)
    } catch (error) {
      if (!(error instanceof StaleLane)) core.log.warn({ err: error, forkId: fork.id }, 'a fork could not be checked')
    }
  }
}

async function checkFork(core: Core, { id, laneId }: Fork): Promise<void> {
  const loaded = await loadLane(core, laneId)
  // Read after the lane, whose version then guards both.
  const fork = await core.db.fork.findUnique({ where: { id, endedAt: null } })
  if (!fork) return
  const { conversation, status } = loaded
  if (!conversation || loaded.retired || (status !== 'ACTIVE' && status !== 'FORKED')) {
    await writeLane(core, loaded, { mayBeForked: false }, (write) => endFork(write, 'REPLACED'))
    return
  }
  const lane = { ...loaded, conversation }
  if (fork.outcome === 'DISMISSED') {
    await writeLane(core, lane, IN_STEP, (write) => carryOn(write, 'DISMISSED'))
    return
  }
  if (fork.evidence !== 'OWN_COMMIT' && (await recover(core, lane, fork))) return
  if (status === 'FORKED') return askForRescue(core, lane, fork)

  const weight = fork.weight + (await claimWeight(core, lane, fork))
  if (weight === 0) await writeLane(core, lane, { mayBeForked: false }, (write) => endFork(write, 'FALSE_ALARM'))
  else if (!lane.mayBeForked) await writeLane(core, lane, { mayBeForked: true }, async () => {})
  else if (weight >= DECISIVE) await stopAfterGrace(core, lane, fork)
}

/** The network comes first: it may only have been late. */
async function recover(core: Core, lane: ActiveLane, fork: Fork): Promise<boolean> {
  const cursor = await findMissedCommit(core, lane)
  if (cursor !== undefined) {
    await writeLane(core, lane, { ...IN_STEP, cursor }, (write) => carryOn(write, 'REREAD'))
    return true
  }
  const searched = await findMemberInStep(core, lane, (fork.searchedTo as Cursor | null) ?? lane.cursor)
  if (searched === 'found') await writeLane(core, lane, IN_STEP, (write) => carryOn(write, 'FALSE_ALARM'))
  else if (lane.status === 'FORKED' && searched !== (fork.searchedTo ?? lane.cursor)) {
    await core.db.fork.updateMany({ where: { id: fork.id }, data: { searchedTo: searched } })
  }
  return searched === 'found'
}

async function claimWeight({ db }: Core, lane: ActiveLane, fork: Fork): Promise<number> {
  if (fork.claimedEpoch === null || fork.claimedAuthenticator === null) return 0
  const claim = { epoch: BigInt(fork.claimedEpoch), authenticator: fork.claimedAuthenticator }
  return weighClaim(db, { id: lane.id, ...epochColumns(lane.conversation) }, claim)
}

async function stopAfterGrace(core: Core, lane: ActiveLane, fork: Fork): Promise<void> {
  const falseAlarms = await core.db.fork.count({
    where: {
      laneId: lane.id,
      outcome: { in: ['FALSE_ALARM', 'DISMISSED'] },
      endedAt: { gt: new Date(Date.now() - DAY_MS) },
    },
  })
  const inFlight = await readInFlight(core, lane)
  if (Date.now() - fork.noticedAt.getTime() < graceMs(falseAlarms) + (inFlight ? ECHO_WAIT_MS : 0)) return

  await writeLane(core, lane, { status: 'FORKED', conversation: abandonCommit(lane.conversation) }, async (write) => {
    const now = new Date()
    await write.tx.fork.updateMany({ where: { id: fork.id }, data: { stoppedAt: now, dueAt: now } })
    if (inFlight) await landMessage(write, inFlight, 'superseded')
    await markDue(write.tx, { groupId: lane.groupId })
    await electActingLane(write)
    const summary = `The bot has lost step with the group, and has stopped acting there. ${explainEvidence(fork)}`
    write.audit.push({ author: botAuthor(lane.bot), action: 'group.forked', subject: fork.id, summary })
  })
}
