import { readHeader, receive } from '@reeve/engine'
import { type Cursor, cursorAt, isAfter, START, sequenceOf } from '@reeve/network'
import { botInboxesOf } from '../bots/bots.ts'
import { surroundingsOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { ActiveLane } from '../sync/lane.ts'
import { memberInStep } from './trail.ts'

/** A missed commit lies before the traffic that gave it away, with at most a few late messages between. */
const MESSAGES_BACK = 200
const PAGES_PER_SEARCH = 10

/**
 * Asks again for what the lane has passed. Gives the cursor just before a valid commit for its epoch, if one is there.
 */
export async function findMissedCommit(core: Core, lane: ActiveLane): Promise<Cursor | undefined> {
  const { conversation } = lane
  let cursor = await startOfSearch(core, lane)
  for (let page = 0; page < PAGES_PER_SEARCH && isAfter(lane.cursor, cursor); page++) {
    const { items, more } = await core.network.fetchMessages(conversation.id, cursor)
    for (const item of items) {
      if (isAfter(item.cursor, lane.cursor)) return undefined
      const header = readHeader(item.data)
      if (header?.isCommit && header.epoch === conversation.epoch) {
        const entry = { data: item.data, sequence: sequenceOf(item.cursor) }
        const { kind } = await receive(conversation, entry, surroundingsOf(core, lane.keys))
        if (kind !== 'skipped' && kind !== 'refused') return cursor
      }
      cursor = item.cursor
    }
    if (!more) break
  }
  return undefined
}

/** Looks, without storing anything, for a member who writes in the lane's epoch. Otherwise gives how far it came. */
export async function findMemberInStep(core: Core, lane: ActiveLane, after: Cursor): Promise<'found' | Cursor> {
  const { conversation } = lane
  let cursor = after
  for (let page = 0; page < PAGES_PER_SEARCH; page++) {
    const { items, more } = await core.network.fetchMessages(conversation.id, cursor)
    for (const item of items) {
      const entry = { data: item.data, sequence: sequenceOf(item.cursor) }
      const outcome = await receive(conversation, entry, surroundingsOf(core, lane.keys))
      const member = memberInStep(conversation, outcome)
      if (outcome.kind === 'paused') return 'found'
      if (member && !(await botInboxesOf(core, lane.community.id)).has(member)) return 'found'
      cursor = item.cursor
    }
    if (!more) break
  }
  return cursor
}

async function startOfSearch({ db }: Core, { id: laneId, groupId }: ActiveLane): Promise<Cursor> {
  const [commit, message] = await Promise.all([
    db.commitRecord.findFirst({ where: { laneId, outcome: { not: 'REFUSED' } }, orderBy: { sequence: 'desc' } }),
    db.message.findFirst({
      where: { groupId },
      orderBy: { id: 'desc' },
      skip: MESSAGES_BACK,
      select: { cursor: true },
    }),
  ])
  const epochStart = commit ? cursorAt(commit.sequence) : START
  const recent = (message?.cursor ?? START) as Cursor
  return isAfter(recent, epochStart) ? recent : epochStart
}
