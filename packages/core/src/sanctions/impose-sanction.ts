import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { SanctionKind } from '../gen/prisma/client.ts'
import { memberRef, withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { runCommand } from './command.ts'
import { identify, purgeSince, sanctionEnd, sanctionGroupId, sanctionReason } from './fields.ts'
import { impose } from './impose.ts'
import { LASTING } from './in-force.ts'
import type { SanctionBatch } from './sanctions.ts'

const request = z
  .object({
    kind: z.enum(SanctionKind),
    member: memberRef.nullish(),
    groupId: sanctionGroupId,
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
