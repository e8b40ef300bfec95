import { type Conversation, type GroupState, type InboxId, permits, roleOf } from '@reeve/engine'
import type { InvitationPolicy } from '../gen/prisma/client.ts'

export interface InvitationFacts {
  inviter: InboxId
  inviterIsOurBot: boolean
  /** A lane that the community trusts saw the very commit that this welcome comes from. */
  vouched: boolean
  /** Another installation of this bot is in the group already. */
  botIsIn: boolean
  policy: InvitationPolicy
  offered: Pick<Conversation, 'epoch' | 'state'>
  /** The community's last trusted state of the group with this id, if it has one. */
  trusted: GroupState | undefined
  /** This installation's own past in that group, if it has one. */
  own: { epoch: bigint; removed: boolean; forked?: boolean } | undefined
}

/** Anyone can make a group with any id, so a welcome is believed only as far as its signer is. */
export function judgeInvitation(facts: InvitationFacts): 'accept' | 'ask' | 'ignore' {
  const { inviterIsOurBot, botIsIn, policy, offered, trusted, own } = facts
  const isDm = offered.state.kind === 'dm'
  const wanted = isDm || inviterIsOurBot || botIsIn || policy === 'ANYONE' ? 'accept' : 'ask'
  if (!trusted) return wanted

  // Nobody is asked about a DM, so a doubtful one is dropped.
  if (trusted.kind !== offered.state.kind || !hadTheRight(facts, trusted)) return isDm ? 'ignore' : 'ask'
  if (!own) return wanted
  // Going back to an epoch would use its keys again. A forked bot may have counted on along a branch of its own.
  return offered.epoch > own.epoch || own.forked ? 'accept' : 'ignore'
}

function hadTheRight({ inviter, inviterIsOurBot, vouched, own }: InvitationFacts, trusted: GroupState): boolean {
  if (inviterIsOurBot || vouched) return true
  if (!trusted.members.has(inviter)) return false
  if (trusted.kind === 'dm') return own?.removed ?? true

  const role = roleOf(trusted, inviter)
  return role === 'super-admin' || (own?.removed === true && permits(trusted.policies.addMember, role))
}
