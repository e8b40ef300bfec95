import type { Transaction } from '../database/connect.ts'
import { DAY_MS } from '../durations.ts'
import type { Prisma, Sanction, SanctionKind } from '../gen/prisma/client.ts'

/** The others are over once they are carried out. */
export const LASTING: SanctionKind[] = ['STRIKE', 'MUTE', 'BAN', 'LOCKDOWN']

const APPEAL_DAYS = 30

/** It goes by the clock, so nothing outlasts its time by waiting for the sweep. */
export function inForce(): Prisma.SanctionWhereInput {
  return { end: null, AND: [{ OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] }] }
}

/** The inbox's sanctions, with those that name one of its addresses. */
export async function concerning(tx: Transaction, inboxId: string): Promise<Prisma.SanctionWhereInput> {
  const inbox = await tx.inbox.findUnique({ where: { id: inboxId }, select: { addresses: true } })
  return { OR: [{ inboxId }, { member: { in: inbox?.addresses ?? [] } }] }
}

/** The known inboxes that hold an address. */
export async function holdersOf(tx: Transaction, address: string): Promise<string[]> {
  const inboxes = await tx.inbox.findMany({ where: { addresses: { has: address } }, select: { id: true } })
  return inboxes.map(({ id }) => id)
}

/** All that a member can appeal: strikes, mutes and bans, and recent warnings and removals. */
export function appealable(): Prisma.SanctionWhereInput {
  const recent: Prisma.SanctionWhereInput = {
    kind: { in: ['WARN', 'REMOVE'] },
    createdAt: { gt: new Date(Date.now() - APPEAL_DAYS * DAY_MS) },
  }
  return { ...inForce(), OR: [{ kind: { in: LASTING } }, recent] }
}

/** Those of one member, newest first. */
export async function sanctionsInForce(tx: Transaction, communityId: string, inboxId: string): Promise<Sanction[]> {
  return tx.sanction.findMany({
    where: { communityId, AND: [appealable(), await concerning(tx, inboxId)] },
    orderBy: { id: 'desc' },
  })
}

export async function isLockedDown(tx: Transaction, groupId: string): Promise<boolean> {
  return (await tx.sanction.count({ where: { groupId, kind: 'LOCKDOWN', ...inForce() } })) > 0
}
