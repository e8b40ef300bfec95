import { type Actor, type Author, authorColumns, authorOf } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import type { CaseEventKind, CaseEvent as EventRow } from '../gen/prisma/client.ts'
import { text } from '../input/fields.ts'
import { places } from '../vault/places.ts'
import type { Case } from './cases.ts'

export interface CaseEvent extends Pick<EventRow, 'id' | 'kind' | 'at'> {
  author: Author
  note: string | undefined
}

export const noteText = text(4000).trim()

export async function recordEvent(
  { vault }: Core,
  tx: Transaction,
  { caseId, kind, author, note }: { caseId: string; kind: CaseEventKind; author: Author; note?: string | null },
): Promise<void> {
  const id = newId()
  const sealed = note ? vault.seal(Buffer.from(note), places.caseNote(id)) : null
  await tx.caseEvent.createMany({ data: { id, caseId, kind, note: sealed, ...authorColumns(author) } })
}

export function listCaseEvents(
  { db, vault }: Core,
  actor: Actor,
  { id: caseId, communityId, groupId }: Case,
  page: PageRequest,
): Promise<Page<CaseEvent>> {
  authorise(actor, 'cases.work', communityId, groupId)
  return readPageById(page, {
    rows: ({ id, ...query }) => db.caseEvent.findMany({ where: { caseId, id }, ...query }),
    count: () => db.caseEvent.count({ where: { caseId } }),
    toNode: (row: EventRow) => ({
      ...{ id: row.id, kind: row.kind, at: row.at, author: authorOf(row) },
      note: row.note ? Buffer.from(vault.open(row.note, places.caseNote(row.id))).toString() : undefined,
    }),
  })
}
