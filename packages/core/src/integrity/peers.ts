import { asInboxId, encodeSignal, type GroupState, type InboxId, type Sources } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Transaction } from '../database/connect.ts'
import type { Gap, IntegritySignalKind } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { postLetters } from '../threads/letters.ts'

export const SIGNAL_NAMES: Record<IntegritySignalKind, string> = {
  DIGEST: 'integrity-digest',
  REQUEST: 'integrity-request',
  ANSWER: 'integrity-answer',
}

/** By DM, so that the group stays quiet. */
export async function sendSignals(
  { core, tx, lane, wake }: LaneWrite,
  { kind, peer, botId = lane.bot.id }: { kind: IntegritySignalKind; peer: string; botId?: string },
  bodies: Uint8Array[],
): Promise<void> {
  const letter = { botId, peer: asInboxId(peer), author: botAuthor(lane.bot), purpose: 'signal' } as const
  const letters = bodies.map((body) => ({ ...letter, content: encodeSignal(SIGNAL_NAMES[kind], body) }))
  wake.push(...(await postLetters(core, tx, letters)))
}

export async function joinedEpochOf(tx: Transaction, groupId: string, inboxId: string): Promise<number> {
  const member = await tx.member.findUnique({
    where: { groupId_inboxId: { groupId, inboxId } },
    select: { joinedEpoch: true },
  })
  return member?.joinedEpoch ?? 0
}

export function ownerOf({ devices }: GroupState, installationId: string | null): InboxId | undefined {
  return [...devices].find(([, ids]) => ids.some((id) => id === installationId))?.[0]
}

/** Only members who are known to run a bot are asked: a person's app would show them an empty conversation. */
export async function sourcesIn({ tx, lane, group }: LaneWrite, state: GroupState): Promise<(gap: Gap) => Sources> {
  const ours = await botInboxesOf({ db: tx }, lane.community.id)
  const isPeer = (inboxId: InboxId | undefined): inboxId is InboxId =>
    inboxId !== undefined && state.members.has(inboxId) && !ours.has(inboxId)
  const rows = await tx.witness.findMany({
    where: { groupId: group.id, heardAt: { not: null } },
    select: { inboxId: true },
  })
  const witnesses = rows.map(({ inboxId }) => asInboxId(inboxId)).filter(isPeer)
  const signers = new Map(group.signers.map((id) => [id, ownerOf(state, id)]))
  const admins = [...new Set(signers.values())]
    .filter(isPeer)
    .filter((id) => state.admins.has(id) || state.superAdmins.has(id))

  return ({ namedBy, author, leap }) => {
    const citer = [asInboxId(namedBy)].find(isPeer)
    if (leap) return { citer, author: undefined, witnesses: [], admins: [] }
    return { citer, author: [signers.get(author ?? '')].find(isPeer), witnesses, admins }
  }
}
