import { asInboxId, type InboxId, permits, type Role, roleOf } from '@reeve/engine'
import { type Actor, memberAuthor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import type { Group } from '../groups/groups.ts'
import { namedMembers } from '../operations/named-members.ts'
import { type Act, type Asked, type Reply, repliedMessage } from './asked.ts'
import { nameOf, type Refusal, whyRoleFails } from './authority.ts'
import { linkedOperator } from './linked-inboxes.ts'
import type { SanctionCommand } from './parse-command.ts'
import { groupsInReach } from './reach.ts'
import { isStrangers, type Mandate, sanction, type Target } from './sanction-orders.ts'

export async function sanctionCommand(core: Core, asked: Asked, command: SanctionCommand): Promise<Act> {
  const operator = await linkedOperator(core, asked)
  const { mandates, refusals } = await mandatesOf(core, asked, command, operator)
  const audit = refusals.flatMap((refusal) => refusal.audit)
  const refused = refusals.map(({ answer }) => answer)
  if (mandates.length === 0) {
    return async () => ({ answer: refused.join('\n') || `Only admins may use /${command.name}.`, audit })
  }

  const target = await targetOf(core, asked, command)
  return async (tx) => {
    const replies: Reply[] = []
    for (const mandate of mandates) {
      const reason = whyOutOfReach(mandate, command, target.member)
      replies.push(reason ? { answer: reason } : await sanction(core, tx, asked, { mandate, command, target }))
    }
    return {
      answer: [...replies.map(({ answer }) => answer), ...refused].join('\n'),
      receipt: replies.some(({ receipt }) => receipt) && !mandates.every(isStrangers),
      audit: [...replies.flatMap((reply) => reply.audit ?? []), ...audit],
      wake: replies.flatMap(({ wake }) => wake ?? []),
    }
  }
}

/** A role in one group is power in that group only. Only an operator's reaches further. */
async function mandatesOf(
  core: Core,
  asked: Asked,
  command: SanctionCommand,
  operator: Actor | undefined,
): Promise<{ mandates: Mandate[]; refusals: Refusal[] }> {
  const { communityId, sender, state } = asked
  const operatorMay = (groupId?: string): boolean =>
    !!operator && may(operator, 'sanctions.impose', communityId, groupId)
  const operatorGoverns = (groupId?: string): boolean =>
    !!operator && may(operator, 'groups.govern', communityId, groupId)
  if (command.here && !state) throw new ReeveError('BAD_INPUT', 'In a direct message, name the group: in "Its name".')

  const isWide = operator && operatorMay() && !command.here && !command.group
  const groups = isWide && !state ? [] : await groupsInReach(core, asked, operator, command.group)
  if (isWide && groups.every(({ confirmed }) => confirmed)) {
    const mandate = { author: operator, group: groups[0], onlyHere: false, role: undefined }
    return { mandates: [{ ...mandate, mayDismiss: operatorGoverns() }], refusals: [] }
  }

  const mandates: Mandate[] = []
  const refusals: Refusal[] = []
  for (const group of groups) {
    const role = roleOf(group.state, sender)
    if (operator && operatorMay(group.id)) {
      mandates.push({ author: operator, group, onlyHere: true, role: undefined, mayDismiss: operatorGoverns(group.id) })
    } else if (role !== 'member') {
      const refusal = await whyRoleFails(core, asked, group, (role) => whyPoliciesForbid(group, role, command))
      const mayDismiss = permits(group.state.policies.removeAdmin, role)
      if (refusal) refusals.push(refusal)
      else mandates.push({ author: memberAuthor(sender), group, onlyHere: true, role, mayDismiss })
    }
  }
  return { mandates, refusals }
}

/** XMTP has no policy for muting or deleting. A super admin can delete unaided, and whoever may remove may do less. */
function whyPoliciesForbid({ state }: Group, role: Role, { name }: SanctionCommand): string | undefined {
  if (permits(state.policies.removeMember, role)) return undefined
  if (role === 'super-admin' && name !== 'ban') return undefined
  const who = role === 'admin' ? 'admins' : 'anyone'
  return `The group's policies do not let ${who} remove members, which /${name} takes.`
}

function whyOutOfReach({ group, mayDismiss }: Mandate, { name }: SanctionCommand, member: InboxId): string | undefined {
  if (!group || name === 'unban' || name === 'unmute') return undefined
  const theirs = roleOf(group.state, member)
  if (theirs === 'super-admin') return `Not in ${nameOf(group)}: they are a super admin.`
  if (theirs === 'member' || mayDismiss) return undefined
  return `Not in ${nameOf(group)}: they are an admin, and you may not dismiss admins.`
}

async function targetOf(core: Core, asked: Asked, { name, member: named }: SanctionCommand): Promise<Target> {
  if (named) return { member: await namedMembers(core).one(named), message: undefined }
  if (!asked.state || !asked.replyTo) {
    throw new ReeveError(
      'BAD_INPUT',
      `Send /${name} as a reply to the member's message, or follow it with their inbox id or address.`,
    )
  }
  const replied = await repliedMessage(core.db, asked)
  if (!replied) {
    throw new ReeveError('NOT_FOUND', 'I cannot see that message. Name its sender by inbox id or address instead.')
  }
  const { messageId, senderInboxId } = replied
  return { member: asInboxId(senderInboxId), message: { messageId, senderInboxId } }
}
