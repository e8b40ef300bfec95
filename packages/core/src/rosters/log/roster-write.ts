import { type Archive, asInboxId, emptyLog, type InboxId, type RosterLog, type Summary } from '@reeve/engine'
import type { AuditEvent } from '../../audit/append.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import type { Prisma, Roster } from '../../gen/prisma/client.ts'
import { archiveOf, storedUpdate } from './archive.ts'

/** A roster under its lock, which comes after a group's and before its attachments' and the audit chain's. */
export interface RosterWrite {
  core: Core
  tx: Transaction
  roster: Roster
  /** Its state holds the admins, and of the other members only those that `loadMembers` was asked for. */
  log: RosterLog
  loaded: Set<InboxId> | 'all'
  archive: Archive
  /** For whoever began the transaction to append. */
  audit: AuditEvent[]
}

export async function lockRoster(tx: Transaction, id: string): Promise<Roster> {
  await tx.$executeRaw`SELECT FROM "Roster" WHERE id = ${id} FOR NO KEY UPDATE`
  return tx.roster.findUniqueOrThrow({ where: { id } })
}

/** Reads the summary, and neither the members nor the history. */
export async function openRoster(core: Core, tx: Transaction, roster: Roster): Promise<RosterWrite> {
  const waiting = await tx.rosterWaitingUpdate.findMany({ where: { rosterId: roster.id } })
  const state = {
    name: roster.name,
    members: new Set(roster.admins.map(asInboxId)),
    admins: new Set(roster.admins.map(asInboxId)),
  }
  const log = { ...summaryOf(roster), state, waiting: waiting.map(storedUpdate) }
  return { core, tx, roster, log, loaded: new Set(), archive: archiveOf(tx, roster.id), audit: [] }
}

/** Makes the state right about these inboxes, or about everyone. */
export async function loadMembers(write: RosterWrite, inboxIds?: readonly InboxId[]): Promise<void> {
  const { tx, roster, log, loaded } = write
  if (loaded === 'all') return
  if (!inboxIds) {
    log.state.members = await membersOf(tx, roster.id)
    write.loaded = 'all'
    return
  }
  const fresh = inboxIds.filter((inboxId) => !loaded.has(inboxId))
  if (fresh.length === 0) return
  const rows = await tx.$queryRaw<{ inboxId: InboxId }[]>`
    SELECT "inboxId" FROM "RosterMember" WHERE "rosterId" = ${roster.id} AND "inboxId" = ANY(${fresh}::text[])`
  for (const { inboxId } of rows) log.state.members.add(inboxId)
  for (const inboxId of fresh) loaded.add(inboxId)
}

/** As one value, which is many times faster than a row for each. */
export async function membersOf(tx: Transaction, rosterId: string): Promise<Set<InboxId>> {
  const [row] = await tx.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg("inboxId", ' ') AS ids FROM "RosterMember" WHERE "rosterId" = ${rosterId}`
  return new Set(row?.ids?.split(' ').map(asInboxId))
}

export function summaryOf({ summary }: Pick<Roster, 'summary'>): Summary {
  return summary as unknown as Summary
}

export function summaryColumn({ chatId, tips, events, seal, votes, base }: Summary): Prisma.InputJsonValue {
  return { chatId, tips, events, seal, votes, ...(base && { base }) } as unknown as Prisma.InputJsonValue
}

export function emptyColumns(chatId: string): { chatId: string; summary: Prisma.InputJsonValue } {
  return { chatId, summary: summaryColumn(emptyLog(chatId)) }
}

/** Only bots can sign, so whoever has is one. */
export function hasSigned({ tips }: Summary, inboxId: string): boolean {
  return tips.some(({ author }) => author === inboxId)
}
