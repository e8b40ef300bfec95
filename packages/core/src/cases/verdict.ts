import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import { CaseOutcome } from '../gen/prisma/client.ts'
import { withDefault } from '../input/fields.ts'
import { sanctionEnd, sanctionReason } from '../sanctions/fields.ts'
import { addBack, followedBansOf, impose, insertException, lift, type Order } from '../sanctions/index.ts'
import { noteText } from './case-events.ts'
import type { CaseWrite } from './change-case.ts'
import { liftableOfEach } from './standing.ts'

export const verdict = z
  .object({
    outcome: z.enum(CaseOutcome),
    reason: sanctionReason.nullish(),
    note: noteText.nullish(),
    expiresAt: sanctionEnd,
    onlyHere: withDefault(z.boolean(), false),
    deleteMessages: withDefault(z.boolean(), false),
    sanctionIds: z.array(z.string()).min(1, 'must name a sanction').max(250).nullish(),
    addBack: withDefault(z.boolean(), true),
  })
  .refine(({ outcome, expiresAt }) => !expiresAt || ['STRIKE', 'MUTE', 'BAN'].includes(outcome), {
    path: ['expiresAt'],
    error: 'is only for STRIKE, MUTE and BAN',
  })
  .refine(({ outcome, deleteMessages }) => !deleteMessages || !['NO_ACTION', 'LIFT'].includes(outcome), {
    path: ['deleteMessages'],
    error: 'does not go with NO_ACTION or LIFT',
  })

export type Verdict = z.output<typeof verdict>

/** Returns whether the member has been told of it, as they are of each new sanction. */
export async function carryOut(core: Core, actor: Actor, write: CaseWrite, decided: Verdict): Promise<boolean> {
  const { outcome: kind } = decided
  if (kind === 'NO_ACTION') return false
  if (kind === 'LIFT') {
    await liftSanctions(core, actor, write, decided)
    return false
  }

  const { tx, current, audit, wake } = write
  const { id: caseId, communityId, groupId, subjectInboxId: member } = current
  if (current.source === 'APPEAL' || !groupId) {
    throw new ReeveError('BAD_INPUT', 'outcome: an appeal is granted with LIFT, or turned down with NO_ACTION.')
  }
  const reason = decided.reason || "A moderator's decision"
  const onlyHere = decided.onlyHere || !may(actor, 'cases.work', communityId)
  const flagged = kind === 'DELETE' || decided.deleteMessages ? await flaggedMessages(write) : []
  const deletes = flagged.map((message): Order => ({ kind: 'DELETE', member, groupId, message, reason }))
  const sanction: Order[] =
    kind === 'DELETE' ? [] : [{ kind, member, groupId, onlyHere, reason, expiresAt: decided.expiresAt ?? undefined }]

  const mayDemote = may(actor, 'groups.govern', communityId, onlyHere ? groupId : undefined)
  const imposed = await impose(core, tx, { communityId, author: actor, caseId, mayDemote }, [...sanction, ...deletes])
  const decisive = kind === 'DELETE' ? imposed.outcomes : imposed.outcomes.slice(0, 1)
  const failure = decisive.every((each) => each.failure) ? decisive[0]?.failure : undefined
  if (failure) throw ReeveError.from(failure)
  if (decisive.length === 0) throw new ReeveError('BAD_INPUT', 'outcome: this case has no message left to delete.')
  audit.push(...imposed.audit)
  wake.push(...imposed.wake)
  return kind !== 'DELETE' && decisive.some(({ changed }) => changed)
}

function flaggedMessages({ tx, current }: CaseWrite): Promise<{ messageId: string; senderInboxId: string }[]> {
  return tx.message.findMany({
    where: { flags: { some: { caseId: current.id } }, senderInboxId: current.subjectInboxId },
    select: { messageId: true, senderInboxId: true },
  })
}

async function liftSanctions(core: Core, actor: Actor, write: CaseWrite, decided: Verdict): Promise<void> {
  const { tx, current, audit, wake } = write
  const { communityId } = current
  const liftable = (await liftableOfEach({ db: tx }, actor, [current])).get(current) ?? []
  const ids = decided.sanctionIds ?? liftable
  if (ids.some((id) => !liftable.includes(id))) {
    throw new ReeveError('BAD_INPUT', "sanctionIds: must be this member's sanctions in force, within your role.")
  }
  if (ids.length === 0 && current.source !== 'APPEAL') {
    throw new ReeveError('BAD_INPUT', 'outcome: this member has no sanction that you could lift.')
  }
  const by = { communityId, author: actor }
  const lifted = await lift(core, tx, by, ids)
  const followed = decided.sanctionIds ? [] : await spareFromFollowedLists(actor, write)
  const added = await addBack(core, tx, by, decided.addBack ? [...lifted.sanctionIds, ...followed] : [])
  audit.push(...lifted.audit, ...added.audit)
  wake.push(...lifted.wake, ...added.wake)
}

/** Another community's ban cannot be lifted, so a granted appeal becomes an exception. Returns the bans' ids. */
async function spareFromFollowedLists(actor: Actor, { tx, current, audit, wake }: CaseWrite): Promise<string[]> {
  const { communityId, source, subjectInboxId: member } = current
  if (source !== 'APPEAL' || !may(actor, 'sanctions.impose', communityId)) return []
  const followed = await followedBansOf(tx, communityId, member)
  if (followed.length === 0) return []
  const excepted = await insertException(tx, { communityId, author: actor }, { member }, 'Their appeal was granted.')
  audit.push(...excepted.audit)
  wake.push(...excepted.wake)
  return followed
}
