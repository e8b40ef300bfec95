import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import type { Grant, OperatorRole, Operator as OperatorRow } from '../gen/prisma/client.ts'
import { parseInput } from '../input/parse.ts'
import { requiresApproval } from '../operations/approval.ts'
import { countApprovers } from './require-approval.ts'

export interface Operator extends Pick<OperatorRow, 'id' | 'name' | 'email' | 'ownsDeployment'> {
  role: OperatorRole
}

export function listOperators(
  { db }: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<Operator>> {
  authorise(actor, 'operators.manage', communityId)
  const where = { OR: [{ ownsDeployment: true }, { grants: { some: { communityId } } }] }
  return readPageById(page, {
    rows: ({ id, ...query }) =>
      db.operator.findMany({ where: { ...where, id }, include: { grants: { where: { communityId } } }, ...query }),
    count: () => db.operator.count({ where }),
    toNode: toOperator,
  })
}

/** The keys and links that act for them in this community go too. */
export async function removeOperator(core: Core, actor: Actor, input: unknown): Promise<Operator> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'operators.manage', communityId)
  const operatorId = textColumn(parseInput(z.object({ operatorId: z.string() }), input).operatorId)

  return core.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Community" WHERE id = ${communityId} FOR NO KEY UPDATE`
    const row = await tx.operator.findUnique({
      where: { id: operatorId },
      include: { grants: { where: { communityId } } },
    })
    if (row?.ownsDeployment) throw new ReeveError('BAD_INPUT', "The deployment's owner cannot be removed.")
    const operator = toOperator(found(row?.grants.length ? row : undefined, 'operator in this community'))

    const theirs = { communityId, operatorId }
    await tx.grant.deleteMany({ where: theirs })
    await tx.operatorInvite.deleteMany({ where: theirs })
    await tx.apiKey.updateMany({ where: { ...theirs, revokedAt: null }, data: { revokedAt: new Date() } })
    if ((await requiresApproval(tx, communityId)) && (await countApprovers(tx, communityId)) < 2) {
      throw new ReeveError('BAD_INPUT', 'Nobody would be left to approve requests. Invite another admin first.')
    }
    const summary = `Removed the operator "${operator.name}".`
    await appendAudit(core, tx, communityId, [
      { author: actor, action: 'operator.removed', subject: operatorId, summary },
    ])
    return operator
  })
}

function toOperator({ id, name, email, ownsDeployment, grants }: OperatorRow & { grants: Grant[] }): Operator {
  return { id, name, email, ownsDeployment, role: grants[0]?.role ?? 'OWNER' }
}
