import {
  type Entry,
  equivocators,
  exportLog,
  proofOfEquivocation,
  type SingleEvent,
  singleEvents,
  type Update,
  type VoidReason,
} from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { NUMBER_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import type { RosterLine, RosterUpdate as UpdateRow } from '../gen/prisma/client.ts'
import { archiveOf, storedUpdate, toEntry } from './log/archive.ts'
import { summaryOf } from './log/roster-write.ts'
import type { Roster } from './rosters.ts'

export type { RosterLine }

export interface JudgedEvent extends SingleEvent {
  voidReason: VoidReason | undefined
}

export interface RosterUpdate extends Entry {
  events: JudgedEvent[]
  learnedAt: Date
}

/** Newest first, by when this deployment learned of them. */
export function listRosterUpdates(
  { db }: Core,
  actor: Actor,
  { id: rosterId, communityId }: Roster,
  request: PageRequest & { voidOnly?: boolean | null | undefined },
): Promise<Page<RosterUpdate>> {
  authorise(actor, 'community.read', communityId)
  const where = { rosterId, hasVoid: request.voidOnly || undefined }
  return readPage(request, {
    key: /^\d{1,9}$/,
    rows: (after, take) =>
      db.rosterUpdate.findMany({
        where: { ...where, position: after ? { lt: Number(after) } : undefined },
        orderBy: { position: 'desc' },
        take,
      }),
    keyOf: ({ position }: UpdateRow) => String(position),
    count: () => db.rosterUpdate.count({ where }),
    toNode(row) {
      const entry = toEntry(row)
      const events = singleEvents(entry.update.events).map((event, index) => {
        const verdict = entry.verdicts[index]
        return { ...event, voidReason: verdict && 'void' in verdict ? verdict.void : undefined }
      })
      return { ...entry, events, learnedAt: row.learnedAt }
    },
  })
}

export function listRosterLines(
  { db }: Core,
  actor: Actor,
  roster: Roster,
  request: PageRequest,
): Promise<Page<RosterLine>> {
  authorise(actor, 'community.read', roster.communityId)
  const rosterId = roster.id
  return readPage(request, {
    key: NUMBER_KEY,
    rows: (after, take) =>
      db.rosterLine.findMany({
        where: { rosterId, id: after ? { lt: BigInt(after) } : undefined },
        orderBy: { id: 'desc' },
        take,
      }),
    keyOf: ({ id }: RosterLine) => String(id),
    count: () => db.rosterLine.count({ where: { rosterId } }),
    toNode: (row) => row,
  })
}

/** For each author who has signed twice with one number, the two updates that prove it. */
export async function equivocationsIn({ db }: Core, actor: Actor, roster: Roster): Promise<[Update, Update][]> {
  authorise(actor, 'community.read', roster.communityId)
  const chains = await Promise.all(equivocators(summaryOf(roster).tips).map(archiveOf(db, roster.id).by))
  return chains.map(proofOfEquivocation).filter((proof) => proof !== undefined)
}

export async function exportRoster({ db }: Core, actor: Actor, { id, communityId, chatId }: Roster): Promise<string> {
  authorise(actor, 'community.read', communityId)
  const rows = await db.rosterUpdate.findMany({
    where: { rosterId: id },
    orderBy: { position: 'asc' },
    select: { id: true, bytes: true, signature: true },
  })
  return exportLog(chatId, rows.map(storedUpdate))
}
