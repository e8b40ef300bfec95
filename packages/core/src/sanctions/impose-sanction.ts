import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { SanctionKind } from '../gen/prisma/client.ts'
import { findGroup } from '../groups/groups.ts'
import { memberRef, withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { runCommand } from './command.ts'
import { findPurged, whyUndeletable } from './deletions/targets.ts'
import { readVenues } from './facts.ts'
import { identify, purgeSince, sanctionEnd, sanctionReason } from './fields.ts'
import { impose } from './impose.ts'
import { LASTING } from './in-force.ts'
import type { SanctionBatch } from './sanctions.ts'

const groupId = z.string().refine(isId, 'is not the id of a group').nullish()

const request = z
  .object({
    kind: z.enum(SanctionKind),
    member: memberRef.nullish(),
    groupId,
    messageId: z
      .string()
      .toLowerCase()
      .regex(/^[0-9a-f]{64}$/, 'must be 64 hex digits')
      .nullish(),
    reason: withDefault(sanctionReason, ''),
    expiresAt: sanctionEnd,
    purgeSince: purgeSince.nullish(),
  })
  .superRefine(({ kind, member, groupId, messageId, expiresAt, purgeSince }, context) => {
    const fault = (field: string, message: string): void => context.addIssue({ code: 'custom', path: [field], message })
    if (kind === 'LOCKDOWN' && (member || purgeSince)) fault(member ? 'member' : 'purgeSince', 'is not for a lockdown')
    if (kind !== 'LOCKDOWN' && !member) fault('member', messageId ? 'must name its sender' : 'is needed')
    if (!groupId && (kind === 'LOCKDOWN' || messageId)) fault('groupId', 'is needed')
    if (messageId && kind !== 'DELETE') fault('messageId', 'is only for DELETE')
    if (kind === 'DELETE' && !messageId && !purgeSince) fault('messageId', 'is needed, or else purgeSince')
    if (expiresAt && !LASTING.includes(kind)) fault('expiresAt', 'is only for STRIKE, MUTE, BAN and LOCKDOWN')
  })

/** With a group it holds only there. The batch is empty if what was asked for already holds. */
export async function imposeSanction(core: Core, actor: Actor, input: unknown): Promise<SanctionBatch> {
  const { communityId } = await namedCommunity(core, actor, input)
  const { member: ref, messageId, ...order } = parseInput(request, input)
  authorise(actor, 'sanctions.impose', communityId, order.groupId)
  const mayDemote = may(actor, 'groups.govern', communityId, order.groupId)

  const { id } = await runCommand(core, actor, {
    ...{ name: 'imposeSanction', input, communityId },
    async prepare(batchId) {
      const [{ member, address } = {}] = await identify(core, ref ? [ref] : [])
      if (address && !member && order.kind !== 'BAN') {
        throw new ReeveError('NOT_FOUND', `${address} is not registered on this XMTP network.`)
      }
      const message = messageId && member ? { messageId, senderInboxId: member } : undefined
      const orders = [
        { ...order, member, message, onlyHere: true, address: order.kind === 'BAN' ? address : undefined },
      ]
      return async (tx) => {
        const imposed = await impose(core, tx, { communityId, author: actor, batchId, mayDemote }, orders)
        const failure = imposed.outcomes[0]?.failure
        if (failure) throw ReeveError.from(failure)
        return imposed
      }
    },
  })
  return { id, communityId }
}

export interface PurgePreview {
  deletable: number
  undeletable: number
  problems: string[]
}

/** What a purge would delete, counted as the purge itself does. */
export async function previewPurge(
  core: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<PurgePreview> {
  const given = parseInput(z.object({ member: memberRef, since: purgeSince, groupId }), input)
  authorise(actor, 'sanctions.impose', communityId, given.groupId)
  if (given.groupId) found(await findGroup(core, actor, given.groupId), 'group')

  const inboxIds = (await identify(core, [given.member])).flatMap(({ member }) => member ?? [])
  const targets = await findPurged(core.db, communityId, {
    inboxIds,
    since: given.since,
    groupId: given.groupId ?? null,
  })
  const venues = await readVenues(
    core.db,
    communityId,
    targets.map((target) => target.groupId),
  )
  const problems = targets.flatMap((target) => {
    const venue = venues.get(target.groupId)
    return (venue && whyUndeletable(venue, target)?.message) ?? []
  })
  return {
    deletable: targets.length - problems.length,
    undeletable: problems.length,
    problems: [...new Set(problems)].slice(0, 5),
  }
}
