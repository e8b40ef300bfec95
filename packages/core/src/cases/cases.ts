import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList, may } from '../access/permissions.ts'
import type { Core, Reader } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { readNewestFirst } from '../database/newest-first.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import { found } from '../errors.ts'
import { CaseSource, CaseStatus, type Prisma } from '../gen/prisma/client.ts'
import { memberRef, text } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { inboxesNamed } from '../people/profiles.ts'
import { holdersOf } from '../sanctions/in-force.ts'

export const CASE_QUERY = { include: { group: { select: { name: true } } } } satisfies Prisma.CaseDefaultArgs

export type Case = Prisma.CaseGetPayload<typeof CASE_QUERY>

export interface Claim {
  id: string
  name: string
  until: Date
}

/** A claim runs out by itself, so that nobody's lunch holds a case up. */
export function claimOf({ claimedById: id, claimedByName: name, claimedUntil: until }: Case): Claim | undefined {
  return id && name && until && until.getTime() > Date.now() ? { id, name, until } : undefined
}

export async function findCase({ db }: Core, actor: Actor, id: string): Promise<Case | undefined> {
  const row = isId(id) ? await db.case.findUnique({ where: { id }, ...CASE_QUERY }) : null
  if (!row) return undefined
  const { communityId, groupId } = row
  if (!may(actor, 'community.enter', communityId)) return undefined
  authorise(actor, 'cases.work', communityId, groupId)
  return row
}

export async function findCases({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Case>> {
  const rows = await db.case.findMany({ where: { id: { in: ids.filter(isId) } }, ...CASE_QUERY })
  const visible = rows.filter(({ communityId, groupId }) => may(actor, 'cases.work', communityId, groupId))
  return new Map(visible.map((row) => [row.id, row]))
}

export async function requireCase(core: Core, actor: Actor, input: unknown): Promise<Case> {
  const { caseId } = parseInput(z.object({ caseId: z.string() }), input)
  return found(await findCase(core, actor, caseId), 'case')
}

const filters = z.object({
  status: z.array(z.enum(CaseStatus)).nullish(),
  source: z.enum(CaseSource).nullish(),
  observed: z.boolean().nullish(),
  groupId: z.string().transform(textColumn).nullish(),
  member: memberRef.nullish(),
  claimed: z.enum(['BY_ME', 'BY_NOBODY']).nullish(),
  search: text(200).trim().transform(textColumn).nullish(),
  newestFirst: z.boolean().nullish(),
})

export async function listCases(
  core: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest,
): Promise<Page<Case>> {
  const limit = authoriseList(actor, 'cases.work', communityId)
  const { status, source, observed, groupId, member, claimed, search, newestFirst } = parseInput(filters, request)
  const now = new Date()
  const conditions: (Prisma.CaseWhereInput | null | undefined | false)[] = [
    { communityId, source: source ?? undefined, observed: observed ?? undefined, groupId: groupId ?? undefined },
    limit && { groupId: { in: [...limit] } },
    status && { status: { in: status } },
    member && (await about(core, 'inboxId' in member ? member.inboxId : member.address)),
    claimed === 'BY_ME' && { claimedById: actor.id, claimedUntil: { gt: now } },
    claimed === 'BY_NOBODY' && { OR: [{ claimedUntil: null }, { claimedUntil: { lte: now } }] },
    !!search && (await matching(core, search, await inboxesNamed(core, actor, communityId, search))),
  ]
  const AND = conditions.filter((condition) => !!condition)
  const page = { ...request, oldestFirst: !newestFirst }
  return readNewestFirst(page, {
    rows: ({ id, ...query }) => core.db.case.findMany({ where: { AND, id }, ...query, ...CASE_QUERY }),
    count: () => core.db.case.count({ where: { AND } }),
    toNode: (row: Case) => row,
  })
}

async function about({ db }: Core, member: string): Promise<Prisma.CaseWhereInput> {
  if (!member.startsWith('0x')) return { subjectInboxId: { startsWith: member } }
  return { subjectInboxId: { in: await holdersOf(db, member) } }
}

/** Message text is sealed, and a search through it would show moderators more than they may see. */
async function matching(core: Core, search: string, named: string[]): Promise<Prisma.CaseWhereInput> {
  const literal = escapeLike(search)
  const words = { contains: literal, mode: 'insensitive' } as const
  const member = await about(core, literal.toLowerCase())
  return {
    OR: [
      member,
      { subjectInboxId: { in: named } },
      { flags: { some: { trigger: words } } },
      { group: { name: words } },
    ],
  }
}

/** The wallet addresses of inboxes that have been named to the actor already. */
export async function addressesOf(
  { db }: Pick<Reader, 'db'>,
  _actor: Actor,
  inboxIds: string[],
): Promise<Map<string, string[]>> {
  const inboxes = await db.inbox.findMany({ where: { id: { in: inboxIds } }, select: { id: true, addresses: true } })
  return new Map(inboxes.map(({ id, addresses }) => [id, addresses]))
}
