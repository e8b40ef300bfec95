import type { Cursor } from '@reeve/network'
import { type AuditEvent, appendAudit } from '../audit/append.ts'
import type { Core, Reader } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { type LockedGroup, lockGroup } from '../groups/lock.ts'
import type { Wake } from './jobs.ts'
import { type ActiveLane, isActive, type Lane } from './lane.ts'
import { epochColumns, readConversation, writeParts } from './mls-parts.ts'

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
  wake: Wake
}

type Effects = (write: LaneWrite) => Promise<void>

interface Planned {
  lane: Lane
  change: LaneChange
  effects: Effects
}

/** The only way to change a lane: MLS state, cursor and everything that follows from them, in one fenced transaction. */
export function writeLane(core: Core, lane: Lane, change: LaneChange, effects: Effects): Promise<Lane> {
  return writePlanned(core, lane.groupId, async () => ({ lane, change, effects }))
}

/** Plans under the group's lock, from the lane as it is by then. A busy lane would win every race for the fence. */
export function writeLatestLane(
  core: Core,
  start: ActiveLane,
  plan: (reader: Reader, lane: ActiveLane) => Promise<Omit<Planned, 'lane'>>,
): Promise<Lane> {
  return writePlanned(core, start.groupId, async (reader) => {
    const row = await reader.db.lane.findUniqueOrThrow({ where: { id: start.id } })
    const { version, status, pausedFor, mayBeForked } = row
    const conversation = await readConversation(reader, row)
    const latest = { version, status, pausedFor, mayBeForked, conversation, cursor: row.cursor as Cursor }
    const lane: Lane = { ...start, ...latest, outbox: 'unread' }
    if (!isActive(lane)) throw new StaleLane()
    return { lane, ...(await plan(reader, lane)) }
  })
}

async function writePlanned(core: Core, groupId: string, plan: (reader: Reader) => Promise<Planned>): Promise<Lane> {
  const wake: LaneWrite['wake'] = []
  const written = await core.db.$transaction(async (tx) => {
    const group = await lockGroup(tx, groupId)
    const {
      lane,
      change: { skipped = 0, joined = false, ...change },
      effects,
    } = await plan({ ...core, db: tx })
    const next: Lane = { ...lane, ...change, version: lane.version + 1 }
    const { id, version, cursor, status, pausedFor, mayBeForked, conversation } = next
    const startsFollowing = status === 'ACTIVE' && (joined || lane.status !== 'ACTIVE')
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
    return { ...next, acting: group.actingLaneId === id }
  })

  const { id, version, cursor, conversation } = written
  if (conversation) core.conversations.set(id, { version, cursor, conversation })
  core.jobs.addAll(wake)
  return written
}
