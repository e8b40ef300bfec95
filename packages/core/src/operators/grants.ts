import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { type Permission, permissionsIn } from '../access/permissions.ts'
import type { Transaction } from '../database/connect.ts'
import { isId } from '../database/ids.ts'
import { ReeveError } from '../errors.ts'
import { OperatorRole } from '../gen/prisma/client.ts'
import { requireAllFound } from '../groups/require-all-found.ts'

/** A role as it is given to an operator, a link or a key. No groups stands for the whole community. */
export const roleGrant = z.object({
  role: z.enum(OperatorRole),
  groupIds: z
    .array(z.string())
    .min(1, 'must name a group; leave it out for the whole community')
    .max(500, 'takes at most 500 groups')
    .nullish()
    .transform((ids) => [...new Set(ids)].sort()),
})

export type RoleGrant = z.output<typeof roleGrant>

export async function checkGroupLimit(
  tx: Transaction,
  communityId: string,
  { role, groupIds }: RoleGrant,
): Promise<void> {
  if (groupIds.length === 0) return
  if (role === 'OWNER') throw new ReeveError('BAD_INPUT', 'groupIds: an owner cannot be limited to some groups.')
  const groups = await tx.group.findMany({
    where: { communityId, dmId: null, id: { in: groupIds.filter(isId) } },
    select: { id: true },
  })
  requireAllFound(groupIds, groups)
}

/** Only owners hand out access, and are never limited to groups. But an owner's key may be narrowed by scopes. */
export function requireHeld(actor: Actor, communityId: string, wanted: readonly Permission[]): void {
  const [lacking] = new Set(wanted).difference(new Set(permissionsIn(actor, communityId)))
  if (lacking) throw new ReeveError('FORBIDDEN', `Nobody grants more than they hold, and this key lacks ${lacking}.`)
}

/** Fits after "as". */
export function grantInWords({ role, groupIds: { length } }: RoleGrant): string {
  const limit = length === 0 ? '' : ` of ${length} ${length === 1 ? 'group' : 'groups'}`
  return role.toLowerCase() + limit
}
