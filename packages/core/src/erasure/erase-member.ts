import { installationsAt } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { botInboxesOf } from '../bots/bots.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { LONG, type Transaction } from '../database/connect.ts'
import { askNetwork, ReeveError } from '../errors.ts'
import { idOrAddress, type MemberRef, memberRef } from '../input/fields.ts'
import { forgetAnswersAbout } from '../input/first-answer.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { namedMembers } from '../operations/named-members.ts'
import { forgetIdentities } from './forget-identities.ts'
import { DELETED, LOOSENED, STRUCK } from './member-traces.ts'
import { openPurge } from './purge.ts'
import { ERASED, redactAudit } from './redact-audit.ts'
import { type Remainder, remainsOf } from './remains.ts'

export interface MemberErasure {
  remains: Remainder[]
}

/** All at once or not at all. It can be repeated, such as after what had to remain has ended. */
export async function eraseMember(core: Core, actor: Actor, input: unknown): Promise<MemberErasure> {
  const { communityId } = parseInput(z.object({ communityId: z.string() }), input)
  await requireCommunity(core, actor, communityId, 'data.erase')
  const names = await namesOf(core, parseInput(z.object({ member: memberRef }), input).member)

  await runOnce(core, actor, {
    ...{ name: 'eraseMember', input, resultId: communityId, ...LONG },
    async prepare() {
      const bots = await botInboxesOf(core, communityId)
      if (names.some((name) => bots.has(name)))
        throw new ReeveError('BAD_INPUT', "member: is one of the community's bots.")
      return (tx) => erase(core, tx, actor, communityId, names)
    },
  })
  return { remains: await remainsOf(core.db, communityId, names.join('|')) }
}

/** Their inbox id, addresses and devices, all in hex, so that each is a regular expression for itself. */
async function namesOf(core: Core, member: MemberRef): Promise<string[]> {
  const [inboxId] = await namedMembers(core).many([member])
  const given = idOrAddress(member)
  if (!inboxId) return [given]
  const history = (await askNetwork('look up their addresses', () => core.directory.latest([inboxId]))).get(inboxId)
  const devices = (history && installationsAt(history, history.sequenceId)) ?? []
  const names = new Set([given, inboxId, ...(history?.addresses ?? []), ...devices])
  return [...names].filter((name) => /^(0x)?[0-9a-f]{40,}$/.test(name))
}

async function erase(core: Core, tx: Transaction, actor: Actor, communityId: string, names: string[]): Promise<void> {
  const pattern = names.join('|')
  await tx.$executeRaw`
    SELECT FROM "Group" g WHERE "communityId" = ${communityId} AND ("dmId" ~ ${pattern}
      OR EXISTS (SELECT FROM "Member" WHERE "groupId" = g.id AND "inboxId" = ANY(${names}::text[]))
      OR EXISTS (SELECT FROM "Message" WHERE "groupId" = g.id AND "senderInboxId" = ANY(${names}::text[])))
    ORDER BY id FOR NO KEY UPDATE`

  for (const statement of LOOSENED) await tx.$executeRawUnsafe(statement, communityId, pattern)
  const { purge } = await openPurge(tx, ['"AuditEntry"', '"Sanction"'])
  let deleted = 0
  for (const [table, condition] of Object.entries(DELETED))
    deleted += await purge(`"${table}"`, condition, communityId, pattern)
  for (const [table, { where, columns }] of Object.entries(STRUCK)) {
    const struck = columns.map((column) => `"${column}" = regexp_replace("${column}", $2, '${ERASED}', 'gi')`)
    const named = columns.map((column) => `"${column}" ~* $2`)
    const statement = `UPDATE "${table}" SET ${struck.join(', ')} WHERE ${where} AND (${named.join(' OR ')})`
    await tx.$executeRawUnsafe(statement, communityId, pattern)
  }
  await forgetIdentities(tx, names)
  await forgetAnswersAbout(tx, communityId)

  const OR = names.flatMap((contains) =>
    ['actorId', 'actorName', 'subject', 'summary'].map((column) => ({ [column]: { contains, mode: 'insensitive' } })),
  )
  const expression = new RegExp(pattern, 'gi')
  const entries = await redactAudit(core, tx, { communityId, OR }, (text) => text.replace(expression, ERASED))
  const summary = `Erased a member's data. Records deleted: ${deleted}. Audit entries struck out: ${entries}.`
  await appendAudit(core, tx, communityId, [{ author: actor, action: 'member.erased', summary }])
}
