import { z } from 'zod'
import { type Actor, type Author, authorOf } from '../access/actor.ts'
import { authoriseList, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { readNewestFirst } from '../database/newest-first.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import type { Prisma, SanctionEnd, SanctionKind, Sanction as SanctionRow } from '../gen/prisma/client.ts'
import { memberRef, text } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { inboxesNamed } from '../people/profiles.ts'
import { concerning, holdersOf, inForce, LASTING } from './in-force.ts'

export interface Sanction extends SanctionRow {
  author: Author
  status: SanctionEnd | 'IN_FORCE' | 'GIVEN'
}

export interface SanctionBatch {
  id: string
  communityId: string
}

type Optional<Fields> = { [Key in keyof Fields]?: Fields[Key] | null | undefined }
type SanctionFilter = Optional<{
  member: string
  groupId: string
  kinds: SanctionKind[]
  batchId: string
  caseId: string
  inForce: boolean
  search: string
}>

function toSanction(row: SanctionRow): Sanction {
  const ranOut = row.expiresAt !== null && row.expiresAt <= new Date()
  const status = row.end ?? (ranOut ? 'EXPIRED' : LASTING.includes(row.kind) ? 'IN_FORCE' : 'GIVEN')
  return { ...row, author: authorOf(row), status }
}

function maySee(actor: Actor, { communityId, communityWide, groupId }: SanctionRow): boolean {
  return may(actor, 'community.read', communityId, communityWide ? undefined : groupId)
}

export async function findSanctions({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Sanction>> {
  const rows = await db.sanction.findMany({ where: { id: { in: ids.filter(isId) } } })
  return new Map(rows.filter((row) => maySee(actor, row)).map((row) => [row.id, toSanction(row)]))
}

export async function findSanctionBatch({ db }: Core, actor: Actor, id: string): Promise<SanctionBatch | undefined> {
  const row = isId(id) ? await db.sanction.findFirst({ where: { batchId: id } }) : null
  return row && maySee(actor, row) ? { id, communityId: row.communityId } : undefined
}

/** The lockdown in force, by group. */
export async function lockdownsOf({ db }: Core, actor: Actor, groupIds: string[]): Promise<Map<string, Sanction>> {
  const rows = await db.sanction.findMany({
    where: { groupId: { in: groupIds }, kind: 'LOCKDOWN', ...inForce() },
    orderBy: { id: 'asc' },
  })
  return new Map(rows.filter((row) => maySee(actor, row)).map((row) => [row.groupId ?? '', toSanction(row)]))
}

export async function listSanctions(
  core: Core,
  actor: Actor,
  communityId: string,
  filter: PageRequest & SanctionFilter,
): Promise<Page<Sanction>> {
  // A reviewer sees the record of whoever a case is about, and no more.
  const isRecord = Boolean(filter.member ?? filter.caseId) && !may(actor, 'community.read', communityId)
  const limit = authoriseList(actor, isRecord ? 'cases.work' : 'community.read', communityId)
  const exactly = (value: string | null | undefined): string | undefined => (value ? textColumn(value) : undefined)
  const where: Prisma.SanctionWhereInput = {
    communityId,
    ...{ groupId: exactly(filter.groupId), batchId: exactly(filter.batchId), caseId: exactly(filter.caseId) },
    kind: filter.kinds ? { in: filter.kinds } : undefined,
    AND: [
      filter.member ? await about(core, filter) : {},
      filter.search ? await matching(core, actor, communityId, filter) : {},
      filter.inForce ? { ...inForce(), kind: { in: LASTING } } : {},
      limit ? { OR: [{ communityWide: true }, { groupId: { in: [...limit] } }] } : {},
    ],
  }
  return readNewestFirst(filter, {
    rows: ({ id, ...query }) => core.db.sanction.findMany({ where: { ...where, id }, ...query }),
    count: () => core.db.sanction.count({ where }),
    toNode: toSanction,
  })
}

async function matching(
  core: Core,
  actor: Actor,
  communityId: string,
  filter: SanctionFilter,
): Promise<Prisma.SanctionWhereInput> {
  const { search } = parseInput(z.object({ search: text(200).trim().transform(textColumn) }), filter)
  if (memberRef.safeParse(search).success) return about(core, { member: search })
  const words = { contains: escapeLike(search), mode: 'insensitive' } as const
  const named = await inboxesNamed(core, actor, communityId, search)
  return { OR: [{ reason: words }, { actorName: words }, { inboxId: { in: named } }] }
}

async function about({ db }: Core, filter: SanctionFilter): Promise<Prisma.SanctionWhereInput> {
  const { member } = parseInput(z.object({ member: memberRef }), filter)
  if ('inboxId' in member) return concerning(db, member.inboxId)
  return { OR: [{ member: member.address }, { inboxId: { in: await holdersOf(db, member.address) } }] }
}
