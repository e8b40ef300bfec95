import { decodeUpdate, isCovered, type SignedBytes, type Update } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { DAY_MS, HOUR_MS } from '../../durations.ts'
import type { Roster, RosterMail } from '../../gen/prisma/client.ts'
import { emptyColumns, hasSigned, loadMembers, type RosterWrite } from '../log/roster-write.ts'

const UNUSED_ROSTERS_PER_SENDER = 10
const UNUSED_ROSTERS_PER_COMMUNITY = 50
const BYTES_OF_AN_UNUSED_ROSTER = 16 * 1024 * 1024
const UPDATES_PER_MEMBER_PER_DAY = 50

/** An empty roster to receive the history into, if the quotas leave room. */
export async function makeRoomFor(
  tx: Transaction,
  { communityId, botId, sender }: RosterMail,
  chatId: string,
): Promise<Roster | undefined> {
  await tx.roster.deleteMany({
    where: { communityId, updateCount: 0, createdAt: { lt: new Date(Date.now() - HOUR_MS) } },
  })
  const unused = await tx.roster.findMany({
    where: { communityId, adopted: false, archived: false },
    select: { learnedFrom: true },
  })
  if (unused.filter(({ learnedFrom }) => learnedFrom === sender).length >= UNUSED_ROSTERS_PER_SENDER) return undefined
  if (unused.length >= UNUSED_ROSTERS_PER_COMMUNITY) {
    // Strangers cannot use up the room of those with whom the community already shares a roster.
    if ((await tx.roster.count({ where: { communityId, adopted: true, admins: { has: sender } } })) === 0) {
      return undefined
    }
  }
  return tx.roster.create({ data: { id: newId(), communityId, botId, learnedFrom: sender, ...emptyColumns(chatId) } })
}

export function isFull({ adopted, storedBytes }: Roster): boolean {
  return !adopted && storedBytes >= BYTES_OF_AN_UNUSED_ROSTER
}

/**
 * How many updates from the front of the list may be taken from this sender. All that an admin passes on is kept, void
 * or not, since others will cite it. Anyone else could fill the log with void updates, and is held to a quota.
 */
export async function acceptableRun(
  write: RosterWrite,
  sender: string,
  offered: readonly SignedBytes[],
): Promise<number> {
  const { tx, roster, log } = write
  if (roster.admins.includes(sender)) return offered.length
  const isTrusted = (update: Update | undefined): boolean =>
    update !== undefined && (update.parents.length === 0 || log.state.admins.has(update.author))
  const updates = offered.map(decodeUpdate)
  const end = updates.findIndex((update) => !isTrusted(update))
  if (end !== 0) return end === -1 ? offered.length : end

  const [first] = updates
  if (!first) return 0
  // Its parents cannot be checked, so it counts only if the history cites it.
  if (isCovered(log.base, first)) return log.base?.gaps.includes(first.id) ? 1 : 0
  const { author } = first
  await loadMembers(write, [author])
  if (!(log.state.members.has(author) || hasSigned(log, author))) return 0
  const learnedAt = { gt: new Date(Date.now() - DAY_MS) }
  const recent = await tx.rosterUpdate.count({ where: { rosterId: roster.id, author, learnedAt } })
  return recent < UPDATES_PER_MEMBER_PER_DAY ? 1 : 0
}
