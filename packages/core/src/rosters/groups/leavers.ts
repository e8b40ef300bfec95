import { asInboxId, encodeSignal, isInboxId } from '@reeve/engine'
import { z } from 'zod'
import { botAuthor } from '../../access/actor.ts'
import { botInboxesOf } from '../../bots/bots.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import type { Roster, RosterAttachment, RosterMail } from '../../gen/prisma/client.ts'
import type { Group } from '../../groups/groups.ts'
import type { Wake } from '../../sync/jobs.ts'
import { type Letter, postLetter, postLetters } from '../../threads/letters.ts'
import { isOverQuota, nextRetry } from '../exchange/pace.ts'
import { membersOf, summaryOf } from '../log/roster-write.ts'
import { earlierLeavers, placeHolds } from './holds.ts'

// A request to leave cannot be read by whoever joins later. So a bot asks the bots that were in the group before it.

export const LEAVERS_SIGNAL = 'roster-leavers'
const MOST_LEAVERS = 10_000

const hex = z.string().regex(/^[0-9a-f]{1,512}$/)
/** Without `leavers` it is the question. */
const signal = z.object({
  chatId: hex,
  conversationId: hex,
  leavers: z.array(z.string().refine(isInboxId)).max(MOST_LEAVERS).optional(),
})
type Signal = z.input<typeof signal>

/** When the community came into a group, and the other deployments' bots of this roster that were there already. */
export async function arrivalIn(
  tx: Transaction,
  roster: Roster,
  groupId: string,
): Promise<{ presentSince: Date | null; awaitedBots: string[] }> {
  const ours = [...(await botInboxesOf({ db: tx }, roster.communityId))]
  const theirs = summaryOf(roster).tips.flatMap(({ author }) => (ours.includes(author) ? [] : author))
  const members = await tx.member.findMany({
    where: { groupId, inboxId: { in: [...ours, ...theirs] } },
    orderBy: { joinedAt: 'asc' },
  })
  const presentSince = members.find(({ inboxId }) => ours.includes(inboxId))?.joinedAt ?? null
  const earlier = members.filter(({ inboxId, joinedAt }) => !ours.includes(inboxId) && joinedAt <= (presentSince ?? 0))
  return { presentSince, awaitedBots: earlier.map(({ inboxId }) => inboxId) }
}

/** On attaching, and whenever the bot has come back into the group: whoever is missing waits for the answers. */
export async function noteArrival(
  tx: Transaction,
  attachment: RosterAttachment,
  roster: Roster,
  { id: groupId, state }: Group,
): Promise<RosterAttachment> {
  const arrival = await arrivalIn(tx, roster, groupId)
  if (arrival.presentSince?.getTime() === attachment.presentSince?.getTime()) return attachment
  await tx.rosterHold.deleteMany({ where: { groupId, reason: 'MAY_HAVE_LEFT' } })
  if (arrival.awaitedBots.length > 0) {
    const absent = [...(await membersOf(tx, roster.id))].filter((inboxId) => !state.members.has(inboxId))
    await placeHolds(tx, groupId, absent, 'MAY_HAVE_LEFT')
  }
  return tx.rosterAttachment.update({ where: { groupId }, data: { ...arrival, timesAsked: 0, askAt: null } })
}

/** Asks those who have not answered, if it is time to. Returns when to ask again. */
export async function askWhoLeft(
  core: Core,
  tx: Transaction,
  { groupId, awaitedBots, askAt, timesAsked }: RosterAttachment,
  { chatId }: Roster,
  { state, bot, conversationId }: Group,
): Promise<{ askAt: Date | null; wake: Wake }> {
  if (awaitedBots.length === 0) return { askAt: null, wake: [] }
  const present = awaitedBots.filter((inboxId) => state.members.has(asInboxId(inboxId)))
  if (present.length === 0) {
    await stillAwait(tx, groupId, [])
    return { askAt: null, wake: [] }
  }
  if (askAt && askAt > new Date()) return { askAt, wake: [] }
  const next = { askAt: nextRetry(timesAsked), timesAsked: timesAsked + 1, awaitedBots: present }
  await tx.rosterAttachment.updateMany({ where: { groupId }, data: next })
  const letters = present.map((peer) => letter(bot, peer, { chatId, conversationId }))
  return { askAt: next.askAt, wake: await postLetters(core, tx, letters) }
}

export async function hearOfLeavers(
  core: Core,
  tx: Transaction,
  { communityId, botId, sender }: RosterMail,
  body: Uint8Array,
): Promise<Wake> {
  const heard = readSignal(body)
  if (!heard) return []
  const { chatId, conversationId, leavers } = heard
  const roster = await tx.roster.findFirst({ where: { communityId, chatId } })
  const group = await tx.group.findFirst({
    where: { communityId, conversationId, members: { some: { inboxId: sender } } },
    select: { id: true },
  })
  if (!roster || !group) return []
  if (leavers) {
    await noteAnswer(tx, { groupId: group.id, rosterId: roster.id }, sender, leavers)
    return []
  }
  if (await isOverQuota(tx, roster, { botId, inboxId: sender })) return []
  const bot = await tx.bot.findUniqueOrThrow({ where: { id: botId }, select: { id: true, name: true } })
  return postLetter(core, tx, letter(bot, sender, { ...heard, leavers: await leaversOf(tx, group.id) }))
}

async function noteAnswer(
  tx: Transaction,
  where: { groupId: string; rosterId: string },
  sender: string,
  leavers: string[],
): Promise<void> {
  const [attachment] = await tx.rosterAttachment.updateManyAndReturn({
    where: { ...where, awaitedBots: { has: sender } },
    data: { dueAt: new Date() },
  })
  if (!attachment) return
  const { groupId, awaitedBots, presentSince } = attachment
  // The answer may be older than someone's return.
  const returned = await tx.member.findMany({ where: { groupId, joinedAt: { gt: presentSince ?? new Date() } } })
  const stillOut = new Set(leavers).difference(new Set(returned.map(({ inboxId }) => inboxId)))
  await placeHolds(tx, groupId, [...stillOut], 'LEFT')
  await stillAwait(
    tx,
    groupId,
    awaitedBots.filter((inboxId) => inboxId !== sender),
  )
}

async function stillAwait(tx: Transaction, groupId: string, awaitedBots: string[]): Promise<void> {
  await tx.rosterAttachment.updateMany({ where: { groupId }, data: { awaitedBots } })
  if (awaitedBots.length === 0) await tx.rosterHold.deleteMany({ where: { groupId, reason: 'MAY_HAVE_LEFT' } })
}

async function leaversOf(tx: Transaction, groupId: string): Promise<string[]> {
  const isAttached = (await tx.rosterAttachment.count({ where: { groupId } })) > 0
  if (!isAttached) return (await earlierLeavers(tx, groupId)).slice(0, MOST_LEAVERS)
  const holds = await tx.rosterHold.findMany({ where: { groupId, reason: 'LEFT' }, take: MOST_LEAVERS })
  return holds.map(({ inboxId }) => inboxId)
}

function letter(bot: { id: string; name: string }, peer: string, body: Signal): Letter {
  const content = encodeSignal(LEAVERS_SIGNAL, Buffer.from(JSON.stringify(body)))
  return { botId: bot.id, peer: asInboxId(peer), author: botAuthor(bot), content, purpose: 'signal' }
}

function readSignal(body: Uint8Array): Signal | undefined {
  try {
    return signal.parse(JSON.parse(Buffer.from(body).toString()))
  } catch {
    return undefined
  }
}
