import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { LONG, type Transaction } from '../database/connect.ts'
import { ReeveError } from '../errors.ts'
import type { Community } from '../gen/prisma/client.ts'
import { forgetAnswersAbout } from '../input/first-answer.ts'
import { removeOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { forgetIdentities } from './forget-identities.ts'
import { openPurge } from './purge.ts'
import { ERASED, redactAudit } from './redact-audit.ts'

export interface CommunityErasure {
  communityId: string
  erasedAt: Date
}

const confirmation = z.object({ name: z.string(), abandonGroups: z.boolean().nullish() })

/** Only its id stays, and its audit chain with every name and sentence struck out. */
export function eraseCommunity(core: Core, actor: Actor, input: unknown): Promise<CommunityErasure> {
  const { communityId } = parseInput(z.object({ communityId: z.string() }), input)
  return removeOnce(core, actor, {
    ...{ name: 'eraseCommunity', input, ...LONG },
    async find() {
      const community = await requireCommunity(core, actor, communityId, 'data.erase')
      await requireConfirmed(core, community, parseInput(confirmation, input))
      return { communityId, erasedAt: new Date() }
    },
    async remove(tx, { erasedAt }) {
      await tx.$executeRaw`SELECT FROM "Group" WHERE "communityId" = ${communityId} ORDER BY id FOR UPDATE`
      // This lock also keeps new rows from being added to the community meanwhile.
      const held =
        await tx.$executeRaw`SELECT FROM "Community" WHERE id = ${communityId} AND "erasedAt" IS NULL FOR UPDATE`
      if (held === 0) throw new ReeveError('ALREADY_DONE', 'The community has been erased.')
      const inboxIds = await inboxesKnownTo(tx, communityId)
      const { purgeDependents } = await openPurge(tx, ['"AuditEntry"', '"AuditHead"'])
      await purgeDependents('"Community"', 'id = $1', communityId)
      await tx.community.update({ where: { id: communityId }, data: { name: ERASED, erasedAt } })
      await forgetIdentities(tx, inboxIds)
      await forgetAnswersAbout(tx, communityId)
      await redactAudit(core, tx, { communityId }, () => ERASED)
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'community.erased', summary: 'Erased the community.' },
      ])
    },
  })
}

async function requireConfirmed(
  { db }: Core,
  { id, name, requiresApproval }: Community,
  given: z.output<typeof confirmation>,
): Promise<void> {
  if (given.name.trim() !== name) throw new ReeveError('BAD_INPUT', "name: must be the community's name, to confirm.")
  if (requiresApproval) {
    const message =
      'This community wants two operators for grave changes. Turn that off first, which takes a second one.'
    throw new ReeveError('BAD_INPUT', message)
  }
  if (given.abandonGroups) return
  const orphaned = await db.$queryRaw<{ name: string }[]>`
    SELECT g.name FROM "Group" g
    JOIN "Lane" l ON l.id = g."actingLaneId" AND l.status NOT IN ('INVITED', 'REMOVED')
    JOIN "Member" m ON m."groupId" = g.id AND m."inboxId" NOT IN (SELECT "inboxId" FROM "Bot" WHERE "communityId" = ${id})
    WHERE g."communityId" = ${id} AND g."dmId" IS NULL
    GROUP BY g.id HAVING NOT bool_or(m.role = 'SUPER_ADMIN' AND m.devices > 0) ORDER BY g.id`
  if (orphaned.length === 0) return
  const named = orphaned.slice(0, 5).map((group) => `"${group.name}"`)
  const more = orphaned.length > named.length ? ` and ${orphaned.length - named.length} more` : ''
  throw new ReeveError(
    'CONFIRMATION_REQUIRED',
    `Nobody could ever govern ${named.join(', ')}${more} again. Make a person a super admin there, or confirm that the groups are abandoned.`,
  )
}

/** The audit log names everyone who ever joined or left. */
async function inboxesKnownTo(tx: Transaction, communityId: string): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    WITH ours AS (SELECT id FROM "Group" WHERE "communityId" = ${communityId})
    SELECT id FROM "Inbox" WHERE id IN (
      SELECT "inboxId" FROM "Member" WHERE "groupId" IN (TABLE ours)
      UNION SELECT "inboxId" FROM "Bot" WHERE "communityId" = ${communityId}
      UNION SELECT "inboxId" FROM "Sanction" WHERE "communityId" = ${communityId}
      UNION SELECT "inboxId" FROM "RosterMember" m JOIN "Roster" r ON r.id = m."rosterId" WHERE r."communityId" = ${communityId}
      UNION SELECT "inboxId" FROM "OperationResult" r JOIN "Operation" o ON o.id = r."operationId" WHERE o."communityId" = ${communityId}
      UNION SELECT subject FROM "AuditEntry" WHERE "communityId" = ${communityId})`
  return rows.map(({ id }) => id)
}

export async function erasedCommunities({ db }: Core): Promise<Community[]> {
  return db.community.findMany({ where: { erasedAt: { not: null } }, orderBy: { id: 'asc' } })
}
