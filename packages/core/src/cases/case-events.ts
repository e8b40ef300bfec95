import { type Actor, type Author, authorColumns, authorOf } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { ID_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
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

export function caseEventsOfEach(
  { db, vault }: Core,
  actor: Actor,
  cases: Case[],
  page: PageRequest,
): Promise<Map<Case, Page<CaseEvent>>> {
  for (const { communityId, groupId } of cases) authorise(actor, 'cases.work', communityId, groupId)
  const ids = idsOf(cases)
  return readPages(cases, page, {
    key: ID_KEY,
    async rows(gt, take) {
      const select = { id: true, events: { where: { id: { gt } }, orderBy: { id: 'asc' }, take } } as const
      return rowsByParent(await db.case.findMany({ where: { id: ids }, select }), ({ events }) => events)
    },
    keyOf: ({ id }: EventRow) => id,
    async counts() {
      const tallies = await db.caseEvent.groupBy({ by: 'caseId', where: { caseId: ids }, _count: true })
      return countsByParent(tallies, 'caseId')
    },
    toNode: (row) => ({
      ...{ id: row.id, kind: row.kind, at: row.at, author: authorOf(row) },
      note: row.note ? Buffer.from(vault.open(row.note, places.caseNote(row.id))).toString() : undefined,
    }),
  })
}
