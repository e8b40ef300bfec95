import { MAX_MEMBERS } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList, may } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { digestOfCode, newCode } from '../commands/codes.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { readNewestFirst } from '../database/newest-first.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import type { InviteCode as CodeRow, Prisma } from '../gen/prisma/client.ts'
import { label, withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { sanctionEnd } from '../sanctions/fields.ts'
import { places } from '../vault/places.ts'

export type InviteCodeStatus = 'ACTIVE' | 'REVOKED' | 'EXPIRED' | 'USED_UP'

export interface InviteCode extends Omit<CodeRow, 'code' | 'digest'> {
  code: string
  status: InviteCodeStatus
}

export function statusOf({ revokedAt, expiresAt, uses, maxUses }: CodeRow): InviteCodeStatus {
  if (revokedAt) return 'REVOKED'
  if (expiresAt && expiresAt.getTime() <= Date.now()) return 'EXPIRED'
  return maxUses !== null && uses >= maxUses ? 'USED_UP' : 'ACTIVE'
}

function toInviteCode({ vault }: Core, row: CodeRow): InviteCode {
  const { code, digest: _, ...rest } = row
  return { ...rest, code: Buffer.from(vault.open(code, places.inviteCode(row.id))).toString(), status: statusOf(row) }
}

/** A code leads into each of its groups, so it takes the right to add members to them all. */
export function authoriseCode(
  actor: Actor,
  { communityId, groupIds }: Pick<CodeRow, 'communityId' | 'groupIds'>,
): void {
  for (const groupId of groupIds) authorise(actor, 'members.manage', communityId, groupId)
}

/** The codes that an actor may see in a community. */
export async function codesWithin(
  { db }: Core,
  actor: Actor,
  communityId: string,
): Promise<Prisma.InviteCodeWhereInput> {
  const limit = authoriseList(actor, 'members.manage', communityId)
  if (!limit) return { communityId }
  const within = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "InviteCode" WHERE "communityId" = ${communityId} AND "groupIds" <@ ${limit}::text[]`
  return { communityId, id: { in: within.map(({ id }) => id) } }
}

const FILL = `must be from 2 to ${MAX_MEMBERS}`

const newInviteCode = z.object({
  communityId: z.string(),
  name: label,
  groupIds: z
    .array(z.string())
    .min(1, 'must name a group')
    .max(100, 'takes at most 100 groups')
    .refine((ids) => new Set(ids).size === ids.length, 'names one group twice'),
  needsApproval: withDefault(z.boolean(), false),
  maxUses: z.int().min(1, 'must be at least 1').nullish(),
  fillTo: withDefault(z.int().min(2, FILL).max(MAX_MEMBERS, FILL), MAX_MEMBERS),
  expiresAt: sanctionEnd,
})

export async function createInviteCode(core: Core, actor: Actor, input: unknown): Promise<InviteCode> {
  const terms = parseInput(newInviteCode, input)
  const { communityId, groupIds, name } = terms
  await requireCommunity(core, actor, communityId, 'community.read')
  authoriseCode(actor, terms)
  const known = await core.db.group.count({
    where: { id: { in: groupIds.filter(isId) }, communityId, dmId: null, standing: { not: 'UNTRUSTED' } },
  })
  if (known < groupIds.length) {
    throw new ReeveError('NOT_FOUND', "groupIds: each must be a group that one of the community's bots has joined.")
  }

  const { id } = await runOnce(core, actor, {
    name: 'createInviteCode',
    input,
    prepare: async (id) => async (tx) => {
      const code = newCode('JOIN')
      const sealed = core.vault.seal(Buffer.from(code), places.inviteCode(id))
      await tx.inviteCode.createMany({ data: { id, ...terms, code: sealed, digest: digestOfCode(core, code) } })
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'invite_code.created', subject: id, summary: `Created the invite code "${name}".` },
      ])
    },
  })
  return found(await findInviteCode(core, actor, id), 'invite code')
}

export async function revokeInviteCode(core: Core, actor: Actor, input: unknown): Promise<InviteCode> {
  const { inviteCodeId: id } = parseInput(z.object({ inviteCodeId: z.string() }), input)
  const { communityId, name } = found(await findInviteCode(core, actor, id), 'invite code')
  await runOnce(core, actor, {
    name: 'revokeInviteCode',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      const { count } = await tx.inviteCode.updateMany({
        where: { id, revokedAt: null },
        data: { revokedAt: new Date() },
      })
      if (count === 0) return
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'invite_code.revoked', subject: id, summary: `Revoked the invite code "${name}".` },
      ])
    },
  })
  return found(await findInviteCode(core, actor, id), 'invite code')
}

export async function findInviteCode(core: Core, actor: Actor, id: string): Promise<InviteCode | undefined> {
  const row = isId(id) ? await core.db.inviteCode.findUnique({ where: { id } }) : null
  if (!row || !may(actor, 'community.read', row.communityId)) return undefined
  authoriseCode(actor, row)
  return toInviteCode(core, row)
}

export async function listInviteCodes(
  core: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<InviteCode>> {
  const where = await codesWithin(core, actor, communityId)
  return readNewestFirst(page, {
    rows: ({ id, ...query }) => core.db.inviteCode.findMany({ where: { AND: [where, { id }] }, ...query }),
    count: () => core.db.inviteCode.count({ where }),
    toNode: (row: CodeRow) => toInviteCode(core, row),
  })
}
