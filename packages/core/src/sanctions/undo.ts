import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { settleAppeals } from '../cases/settle-appeals.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found, ReeveError } from '../errors.ts'
import type { Sanction } from '../gen/prisma/client.ts'
import { withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { joined, runCommand } from './command.ts'
import { lift, withPredecessors, withSequels } from './lift.ts'
import type { Authority, Effects } from './order.ts'
import { absencesOf, addBack } from './removals/add-back.ts'
import { findSanctionBatch, findSanctions } from './sanctions.ts'
import { auditOf } from './words.ts'

/** What undoing some sanctions comes to. It reads the same before and after. */
export interface Undoing {
  sanctions: number
  cannotBeUndone: string[]
  /** The groups that members were taken from, and are not back in. */
  groupIds: string[]
}

interface Selection {
  communityId: string
  sanctions: Pick<Sanction, 'id' | 'kind' | 'communityWide' | 'groupId'>[]
}

const options = z.object({ addBack: withDefault(z.boolean(), false) })

export async function undoSanction(core: Core, actor: Actor, input: unknown): Promise<Undoing> {
  const { sanctionId } = parseInput(z.object({ sanctionId: z.string() }), input)
  const { communityId, end } = found((await findSanctions(core, actor, [sanctionId])).get(sanctionId), 'sanction')
  if (end === 'REPLACED') throw new ReeveError('BAD_INPUT', 'A later sanction has taken its place. Undo that one.')
  return undo(core, actor, input, await select(core, communityId, { sanctionId }), 'undoSanction')
}

/** All of them, or none. */
export async function undoSanctions(core: Core, actor: Actor, input: unknown): Promise<Undoing> {
  const ids = z.array(z.string()).min(1, 'must not be empty').max(1000, 'takes at most 1,000 sanctions at a time')
  const { sanctionIds } = parseInput(z.object({ sanctionIds: ids }), input)
  const sanctions = await findSanctions(core, actor, sanctionIds)
  const { communityId } = found(sanctions.values().next().value, 'sanction')
  for (const id of sanctionIds) {
    const sanction = found(sanctions.get(id), 'sanction')
    if (sanction.communityId !== communityId) {
      throw new ReeveError('BAD_INPUT', 'sanctionIds: must be of one community.')
    }
    if (sanction.end === 'REPLACED') {
      throw new ReeveError('BAD_INPUT', 'A later sanction has taken the place of one of these. Undo that one.')
    }
  }
  return undo(core, actor, input, await select(core, communityId, { sanctionIds }), 'undoSanctions')
}

/** It also brings back the bans that the batch took the place of. */
export async function undoSanctionBatch(core: Core, actor: Actor, input: unknown): Promise<Undoing> {
  const { batchId } = parseInput(z.object({ batchId: z.string() }), input)
  const { communityId } = found(await findSanctionBatch(core, actor, batchId), 'batch of sanctions')
  return undo(core, actor, input, await select(core, communityId, { batchId }), 'undoSanctionBatch')
}

type Choice = { sanctionId: string } | { sanctionIds: string[] } | { batchId: string }

/** For a sanction or batch that the actor has been shown. */
export async function previewUndoing(core: Core, communityId: string, choice: Choice): Promise<Undoing> {
  return undoingOf(core.db, await select(core, communityId, choice))
}

async function select({ db }: Core, communityId: string, choice: Choice): Promise<Selection> {
  const where =
    'batchId' in choice ? choice : withSequels('sanctionId' in choice ? [choice.sanctionId] : choice.sanctionIds)
  const sanctions = await db.sanction.findMany({
    where: { ...where, communityId },
    select: { id: true, kind: true, communityWide: true, groupId: true },
  })
  return { communityId, sanctions }
}

async function undo(
  core: Core,
  actor: Actor,
  input: unknown,
  selection: Selection,
  name: 'undoSanction' | 'undoSanctions' | 'undoSanctionBatch',
): Promise<Undoing> {
  const { communityId, sanctions } = selection
  for (const { communityWide, groupId } of sanctions) {
    authorise(actor, 'sanctions.impose', communityId, communityWide ? undefined : groupId)
  }
  const returns = parseInput(options, input).addBack
  const by = { communityId, author: actor }
  const ids = sanctions.map(({ id }) => id)

  await runCommand(core, actor, {
    ...{ name, input, communityId },
    prepare: async () => async (tx) => {
      const restored = name === 'undoSanctionBatch' ? [await restoreBans(tx, by, ids)] : []
      const lifted = await lift(core, tx, by, ids)
      const settled = await settleAppeals(core, tx, by, lifted.sanctionIds)
      return joined(lifted, settled, ...restored, ...(returns ? [await addBack(core, tx, by, ids)] : []))
    },
  })
  return undoingOf(core.db, selection)
}

async function restoreBans(tx: Transaction, { author }: Authority, ids: string[]): Promise<Effects> {
  const restored = await tx.$queryRaw<Sanction[]>`
    WITH RECURSIVE line (id) AS (
      SELECT id FROM "Sanction" WHERE id = ANY(${ids}::text[]) AND "end" IS NULL
      UNION SELECT s.id FROM "Sanction" s JOIN line ON s."replacedById" = line.id WHERE s.id = ANY(${ids}::text[])
    )
    UPDATE "Sanction" SET "end" = NULL, "endedAt" = NULL, "replacedById" = NULL
    WHERE "replacedById" IN (SELECT id FROM line) AND id <> ALL(${ids}::text[]) AND kind = 'BAN'
      AND ("expiresAt" IS NULL OR "expiresAt" > now())
    RETURNING *`
  return { audit: restored.map((sanction) => auditOf(author, sanction)), wake: [] }
}

async function undoingOf(tx: Transaction, { communityId, sanctions }: Selection): Promise<Undoing> {
  const ids = sanctions.map(({ id }) => id)
  const deleted = await tx.deletion.count({
    where: { sanctionId: { in: await withPredecessors(tx, ids) }, status: { in: ['SENDING', 'DONE'] } },
  })
  const groupIds = [...new Set((await absencesOf(tx, communityId, ids)).map(({ groupId }) => groupId))]
  const messages = deleted === 1 ? 'A deleted message stays' : `${deleted} deleted messages stay`
  const wasTold = sanctions.some(({ kind }) => kind !== 'DELETE' && kind !== 'LOCKDOWN')
  const cannotBeUndone = [
    ...(deleted > 0 ? [`${messages} deleted: XMTP cannot bring one back.`] : []),
    ...(groupIds.length > 0
      ? ['Whoever is added back returns without a role, and without what was said meanwhile.']
      : []),
    ...(wasTold ? ['A direct message that told the member stays in their app.'] : []),
  ]
  return { sanctions: ids.length, cannotBeUndone, groupIds }
}
