import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, may, type Permission } from '../access/permissions.ts'
import { appendAudit, startAuditChain } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found } from '../errors.ts'
import type { Community } from '../gen/prisma/client.ts'
import { label } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'

export async function createCommunity(core: Core, actor: Actor, input: unknown): Promise<Community> {
  authorise(actor, 'communities.create')
  const { name } = parseInput(z.object({ name: label }), input)

  const { id } = await runOnce(core, actor, {
    name: 'createCommunity',
    input,
    prepare: async (id) => async (tx) => {
      await tx.community.create({ data: { id, name } })
      await startAuditChain(core, tx, id)
      await appendAudit(core, tx, id, [
        { author: actor, action: 'community.created', summary: `Created the community "${name}".` },
      ])
    },
  })
  return core.db.community.findUniqueOrThrow({ where: { id } })
}

export async function findCommunity({ db }: Core, actor: Actor, id: string): Promise<Community | undefined> {
  if (!isId(id) || !may(actor, 'community.enter', id)) return undefined
  return (await db.community.findUnique({ where: { id, erasedAt: null } })) ?? undefined
}

export async function findCommunities({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Community>> {
  const visible = ids.filter((id) => isId(id) && may(actor, 'community.enter', id))
  const rows = await db.community.findMany({ where: { id: { in: visible }, erasedAt: null } })
  return new Map(rows.map((row) => [row.id, row]))
}

export async function requireCommunity(core: Core, actor: Actor, id: string, needs: Permission): Promise<Community> {
  const community = found(await findCommunity(core, actor, id), 'community')
  authorise(actor, needs, id)
  return community
}

export function listCommunities({ db }: Core, actor: Actor, page: PageRequest): Promise<Page<Community>> {
  const where = actor.ownsDeployment ? { erasedAt: null } : { id: { in: [...actor.roles.keys()] } }
  return readPageById(page, {
    rows: ({ id, ...query }) => db.community.findMany({ where: { AND: [where, { id }] }, ...query }),
    count: () => db.community.count({ where }),
    toNode: (community: Community) => community,
  })
}

/** Changes that count or compare a community's rows wait for each other, so that each sees what the last one left. */
export async function lockCommunity(tx: Transaction, id: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Community" WHERE id = ${id} FOR NO KEY UPDATE`
}
