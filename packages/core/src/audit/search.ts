import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authoriseList } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { ActorKind, type Prisma } from '../gen/prisma/client.ts'
import { parseInput } from '../input/parse.ts'
import { inboxesNamed } from '../people/profiles.ts'

const words = z.string().max(200, 'takes at most 200 characters').nullish()
const moment = z
  .union([z.date(), z.iso.datetime({ offset: true })], 'must be a time such as 2027-01-31T09:00:00Z')
  // PostgreSQL has no year 0.
  .refine((given) => new Date(given).getUTCFullYear() > 0, 'must be in the year 1 or later')
  .nullish()

const auditFilter = z.object({
  search: words,
  action: words,
  actorKind: z.enum(ActorKind).nullish(),
  actorId: words,
  subject: words,
  inboxId: words,
  groupId: words,
  since: moment,
  until: moment,
})

/** The entries that match and that the actor may read. A limited role reads only those of its groups. */
export async function auditEntriesFor(
  core: Core,
  actor: Actor,
  communityId: string,
  filter: unknown,
): Promise<Prisma.AuditEntryWhereInput> {
  const limit = authoriseList(actor, 'audit.read', communityId)
  const { search, action, actorKind, actorId, subject, inboxId, groupId, since, until } = parseInput(
    auditFilter,
    filter,
  )
  const terms = (search ?? '').split(/\s+/).filter(Boolean)
  const named = await inboxesNamed(core, actor, communityId, search ?? '')
  return {
    communityId,
    groupId: exactly(groupId),
    actorId: exactly(actorId),
    subject: exactly(subject),
    actorKind: actorKind ?? undefined,
    action: action && !action.includes('.') ? { startsWith: `${escapeLike(textColumn(action))}.` } : exactly(action),
    at: { gte: since ?? undefined, lt: until ?? undefined },
    AND: [
      { groupId: limit && { in: [...limit] } },
      terms.length > 0 ? { OR: [{ AND: terms.map(mentioning) }, ...involving(named)] } : {},
      inboxId ? { OR: involving([textColumn(inboxId).toLowerCase()]) } : {},
    ],
  }
}

function involving(inboxIds: string[]): Prisma.AuditEntryWhereInput[] {
  return [{ subject: { in: inboxIds } }, { actorId: { in: inboxIds } }]
}

function mentioning(term: string): Prisma.AuditEntryWhereInput {
  const match = { contains: escapeLike(textColumn(term)), mode: 'insensitive' } as const
  return { OR: [{ summary: match }, { actorName: match }, { action: match }, { subject: match }] }
}

function exactly(value: string | null | undefined): string | undefined {
  return value ? textColumn(value) : undefined
}
