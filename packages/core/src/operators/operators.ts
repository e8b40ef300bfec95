import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { lockCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import type { OperatorRole, Operator as OperatorRow, Prisma } from '../gen/prisma/client.ts'
import { removeOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { requiresApproval } from '../operations/approval.ts'
import { countApprovers } from './require-approval.ts'

export interface Operator extends Pick<OperatorRow, 'id' | 'name' | 'email' | 'ownsDeployment'> {
  role: OperatorRole
  groupIds: string[]
  totpEnabled: boolean
}

const inCommunity = (communityId: string) =>
  ({ grants: { where: { communityId } }, totp: { select: { enabledAt: true } } }) satisfies Prisma.OperatorInclude

type Row = Prisma.OperatorGetPayload<{ include: ReturnType<typeof inCommunity> }>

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
      db.operator.findMany({ where: { ...where, id }, include: inCommunity(communityId), ...query }),
    count: () => db.operator.count({ where }),
    toNode: toOperator,
  })
}

/** The keys and links that act for them in this community go too. */
export async function removeOperator(core: Core, actor: Actor, input: unknown): Promise<Operator> {
  const { communityId, operatorId } = await namedOperator(core, actor, input)
  return removeOnce(core, actor, {
    name: 'removeOperator',
    input,
    find: () => requireColleague(core.db, communityId, operatorId),
    async remove(tx) {
      await lockCommunity(tx, communityId)
      const was = await requireColleague(tx, communityId, operatorId)
      const theirs = { communityId, operatorId }
      await tx.grant.deleteMany({ where: theirs })
      await tx.operatorInvite.deleteMany({ where: theirs })
      await tx.apiKey.updateMany({ where: { ...theirs, revokedAt: null }, data: { revokedAt: new Date() } })
      await requireWorkingTeam(tx, communityId, was)
      const summary = `Removed the operator "${was.name}".`
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'operator.removed', subject: operatorId, summary },
      ])
    },
  })
}

export async function namedOperator(
  core: Core,
  actor: Actor,
  input: unknown,
): Promise<{ communityId: string; operatorId: string }> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'operators.manage', communityId)
  return { communityId, operatorId: textColumn(parseInput(z.object({ operatorId: z.string() }), input).operatorId) }
}

/** An operator whose role here can be changed or taken away. */
export async function requireColleague(tx: Transaction, communityId: string, id: string): Promise<Operator> {
  const row = await tx.operator.findUnique({ where: { id }, include: inCommunity(communityId) })
  if (row?.ownsDeployment)
    throw new ReeveError('BAD_INPUT', "The deployment's owner cannot be removed or given another role.")
  return toOperator(found(row?.grants.length ? row : undefined, 'operator in this community'))
}

/** Call it after the change, under the community's lock. */
export async function requireWorkingTeam(
  tx: Transaction,
  communityId: string,
  was: Pick<Operator, 'role'>,
): Promise<void> {
  const owners = { OR: [{ ownsDeployment: true }, { grants: { some: { communityId, role: 'OWNER' as const } } }] }
  if (was.role === 'OWNER' && (await tx.operator.count({ where: owners })) === 0) {
    throw new ReeveError('BAD_INPUT', 'This is the last owner of the community. Make someone else an owner first.')
  }
  if ((await requiresApproval(tx, communityId)) && (await countApprovers(tx, communityId)) < 2) {
    throw new ReeveError('BAD_INPUT', 'Nobody would be left to approve requests. Invite another admin first.')
  }
}

function toOperator({ id, name, email, ownsDeployment, grants: [grant], totp }: Row): Operator {
  const { role = 'OWNER', groupIds = [] } = grant ?? {}
  return { id, name, email, ownsDeployment, role, groupIds, totpEnabled: Boolean(totp?.enabledAt) }
}
