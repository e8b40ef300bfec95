import type { Transaction } from '../../database/connect.ts'
import type { Roster, RosterPeer } from '../../gen/prisma/client.ts'
import { hasSigned, summaryOf } from '../log/roster-write.ts'

/** Beyond these, admins hear of changes through others, and readers are not served. */
export const MAX_PEERS = 100

/** A roster's admins, former admins who are still on it, and members of a group that is allowed to see it. */
export async function whoMayRead(tx: Transaction, roster: Roster, inboxIds: string[]): Promise<Set<string>> {
  const others = inboxIds.filter((id) => !roster.admins.includes(id))
  if (others.length === 0) return new Set(inboxIds)
  const signers = others.filter((id) => hasSigned(summaryOf(roster), id))
  const readers = await tx.$queryRaw<{ inboxId: string }[]>`
    SELECT "inboxId" FROM "RosterMember" WHERE "rosterId" = ${roster.id} AND "inboxId" = ANY(${signers}::text[])
    UNION SELECT m."inboxId" FROM "Member" m JOIN "RosterAttachment" a USING ("groupId")
    WHERE a."rosterId" = ${roster.id} AND a."visibleToMembers" AND m."inboxId" = ANY(${others}::text[])`
  return new Set([...roster.admins, ...readers.map(({ inboxId }) => inboxId)])
}

/** Brings the list of peers, and what each may be sent, up to date. */
export async function currentPeers(tx: Transaction, roster: Roster): Promise<RosterPeer[]> {
  // A stranger could name anyone as an admin, and so have the bot write to them.
  if (roster.adopted) await addAdmins(tx, roster)
  const peers = await tx.rosterPeer.findMany({ where: { rosterId: roster.id } })
  const readers = await whoMayRead(tx, roster, [...new Set(peers.map(({ inboxId }) => inboxId))])
  // Someone who has lost the right still gets what led up to that.
  return peers.map((peer) => {
    return { ...peer, allowedThrough: readers.has(peer.inboxId) ? null : (peer.allowedThrough ?? roster.updateCount) }
  })
}

async function addAdmins(tx: Transaction, roster: Roster): Promise<void> {
  const bots = await tx.bot.findMany({
    where: { communityId: roster.communityId },
    select: { id: true, inboxId: true },
  })
  const speakers = bots.filter(({ id, inboxId }) => id === roster.botId || roster.admins.includes(inboxId))
  const admins = roster.admins.filter((admin) => !bots.some(({ inboxId }) => inboxId === admin)).slice(0, MAX_PEERS)
  if (admins.length === 0) return
  await tx.rosterPeer.createMany({
    data: speakers.flatMap(({ id: botId }) => admins.map((inboxId) => ({ rosterId: roster.id, botId, inboxId }))),
    skipDuplicates: true,
  })
}
