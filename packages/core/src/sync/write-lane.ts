import { type AuditEvent, appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { type LockedGroup, lockGroup } from '../groups/lock.ts'
import type { JobKind } from './jobs.ts'
import type { Lane } from './lane.ts'
import { epochColumns, writeParts } from './mls-parts.ts'

/** Another worker wrote to the lane first. Nothing that this one computed may be stored or published. */
export class StaleLane extends Error {}

export interface LaneChange
  extends Partial<Pick<Lane, 'conversation' | 'cursor' | 'status' | 'pausedFor' | 'mayBeForked' | 'isDm'>> {
  skipped?: number
  /** The conversation comes from a welcome, and owes nothing to the one stored. */
  joined?: boolean
}

/** What the rest of a lane's transaction works with. */
export interface LaneWrite {
  core: Core
  tx: Transaction
  lane: Lane
  group: LockedGroup
  /** Appended when the transaction ends. */
  audit: Omit<AuditEvent, 'groupId'>[]
  /** Jobs to add once it has. */
  wake: [JobKind, string][]
}

/** The only way to change a lane: MLS state, cursor and everything that follows from them, in one fenced transaction. */
export async function writeLane(
  core: Core,
  lane: Lane,
  { skipped = 0, joined = false, ...change }: LaneChange,
  effects: (write: LaneWrite) => Promise<void>,
): Promise<Lane> {
  const next: Lane = { ...lane, ...change, version: lane.version + 1 }
  const { id, groupId, version, cursor, status, pausedFor, mayBeForked, conversation } = next
  const startsFollowing = status === 'ACTIVE' && (joined || lane.status !== 'ACTIVE')

  const wake: LaneWrite['wake'] = []

  const acting = await core.db.$transaction(async (tx) => {
    const group = await lockGroup(tx, groupId)
    const { count } = await tx.lane.updateMany({
      where: { id, version: lane.version },
      data: {
        ...{ version, cursor, status, pausedFor, mayBeForked },
        ...(conversation && epochColumns(conversation)),
        ...(startsFollowing && { activeSince: new Date() }),
        ...(cursor !== lane.cursor && { readAt: new Date() }),
        skippedMessages: { increment: skipped },
      },
    })
    if (count === 0) throw new StaleLane()
    if (conversation) await writeParts(core, tx, id, joined ? undefined : lane.conversation, conversation)

    const audit: LaneWrite['audit'] = []
    await effects({ core, tx, lane: next, group, audit, wake })
    // Anyone can open a DM, and what happens there is no change to the community.
    if (!next.isDm) {
      await appendAudit(
        core,
        tx,
        lane.community.id,
        audit.map((event) => ({ ...event, groupId })),
      )
    }
    return group.actingLaneId === id
  })

  if (conversation) core.conversations.set(id, { version, conversation })
  for (const job of wake) core.jobs.add(...job)
  return { ...next, acting }
}
