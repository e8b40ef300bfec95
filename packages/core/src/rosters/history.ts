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
import { NUMBER_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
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
export function updatesOfRosters(
  { db }: Core,
  actor: Actor,
  rosters: Roster[],
  request: PageRequest & { voidOnly?: boolean | null | undefined },
): Promise<Map<Roster, Page<RosterUpdate>>> {
  for (const { communityId } of rosters) authorise(actor, 'community.read', communityId)
  const [ids, hasVoid] = [idsOf(rosters), request.voidOnly || undefined]
  return readPages(rosters, request, {
    key: /^\d{1,9}$/,
    async rows(after, take) {
      const position = after ? { lt: Number(after) } : undefined
      const updates = { where: { hasVoid, position }, orderBy: { position: 'desc' }, take } as const
      const found = await db.roster.findMany({ where: { id: ids }, select: { id: true, updates } })
      return rowsByParent(found, (roster) => roster.updates)
    },
    keyOf: ({ position }: UpdateRow) => String(position),
    async counts() {
      const tallies = await db.rosterUpdate.groupBy({ by: 'rosterId', where: { rosterId: ids, hasVoid }, _count: true })
      return countsByParent(tallies, 'rosterId')
    },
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

export function linesOfRosters(
  { db }: Core,
  actor: Actor,
  rosters: Roster[],
  request: PageRequest,
): Promise<Map<Roster, Page<RosterLine>>> {
  for (const { communityId } of rosters) authorise(actor, 'community.read', communityId)
  const ids = idsOf(rosters)
  return readPages(rosters, request, {
    key: NUMBER_KEY,
    async rows(after, take) {
      const lines = { where: { id: after ? { lt: BigInt(after) } : undefined }, orderBy: { id: 'desc' }, take } as const
      const found = await db.roster.findMany({ where: { id: ids }, select: { id: true, lines } })
      return rowsByParent(found, (roster) => roster.lines)
    },
    keyOf: ({ id }: RosterLine) => String(id),
    async counts() {
      const tallies = await db.rosterLine.groupBy({ by: 'rosterId', where: { rosterId: ids }, _count: true })
      return countsByParent(tallies, 'rosterId')
    },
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
