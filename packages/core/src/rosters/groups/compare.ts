import { asInboxId, isInboxId } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Roster } from '../../gen/prisma/client.ts'
import type { Group } from '../../groups/groups.ts'
import { bannedAmong } from '../../sanctions/index.ts'
import { membersOf, summaryOf } from '../log/roster-write.ts'
import type { Comparison } from './differences.ts'
import { earlierLeavers, type Hold, holdsIn } from './holds.ts'
import { arrivalIn } from './leavers.ts'

/** What `differencesOf` needs. For a group that does not follow this roster yet, it is the preview. */
export async function compare(tx: Transaction, roster: Roster, group: Group): Promise<Comparison> {
  const { id: groupId, state } = group
  const members = await membersOf(tx, roster.id)
  const absent = [...members].filter((inboxId) => !state.members.has(inboxId))
  const isAttached = (await tx.rosterAttachment.count({ where: { groupId, rosterId: roster.id } })) > 0
  return {
    ...{ state, members, bot: asInboxId(group.bot.inboxId) },
    bots: await botsAmong(tx, roster, groupId, [...state.members.keys()].filter(isInboxId)),
    banned: await bannedAmong(tx, roster.communityId, absent, groupId),
    holds: isAttached ? await holdsIn(tx, groupId) : await holdsOnAttaching(tx, roster, groupId, absent),
  }
}

async function holdsOnAttaching(tx: Transaction, roster: Roster, groupId: string, absent: string[]): Promise<Hold[]> {
  const { awaitedBots } = await arrivalIn(tx, roster, groupId)
  const held = (reason: Hold['reason'], inboxIds: string[]): Hold[] =>
    inboxIds.map((inboxId) => ({ inboxId, reason, until: null }))
  return [
    ...held('LEFT', await earlierLeavers(tx, groupId)),
    ...held('MAY_HAVE_LEFT', awaitedBots.length > 0 ? absent : []),
  ]
}

/**
 * This deployment's, and others' that have signed in the roster or are witnesses here. Nothing on the network marks a
 * bot.
 */
async function botsAmong(tx: Transaction, roster: Roster, groupId: string, inboxIds: string[]): Promise<Set<string>> {
  const ours = await tx.bot.findMany({ where: { inboxId: { in: inboxIds } }, select: { inboxId: true } })
  const witnesses = await tx.witness.findMany({ where: { groupId }, select: { inboxId: true } })
  return new Set([
    ...[...ours, ...witnesses].map(({ inboxId }) => inboxId),
    ...summaryOf(roster).tips.map(({ author }) => author),
  ])
}
