import { permits } from '@reeve/engine'
import { type Actor, memberAuthor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import { entriesOf, subjectOf, WHO } from '../governance/policy-entries.ts'
import { setPolicies } from '../governance/set-policies.ts'
import type { Group } from '../groups/groups.ts'
import { requestOperation } from '../operations/request.ts'
import { type Act, type Asked, say } from './asked.ts'
import { nameOf, whyRoleFails } from './authority.ts'
import { linkedOperator } from './linked-inboxes.ts'
import type { PolicyCommand } from './parse-command.ts'
import { POLICY_WORDS } from './policy-words.ts'
import { groupsInReach, type ReachedGroup } from './reach.ts'

export async function policyCommand(core: Core, asked: Asked, { changes, group: named }: PolicyCommand): Promise<Act> {
  const { communityId, sender } = asked
  const operator = await linkedOperator(core, asked)
  const group = chooseGroup(await groupsInReach(core, asked, operator, named), asked, operator)
  const [change] = changes
  if (!change) {
    const maySee =
      group.state.members.has(sender) || (operator && may(operator, 'community.read', communityId, group.id))
    return say(maySee ? inWords(group) : `You are not a member of ${nameOf(group)}.`)
  }

  const governs = operator && may(operator, 'groups.govern', communityId, group.id)
  const refusal =
    !governs &&
    (await whyRoleFails(core, asked, group, (role) =>
      permits(group.state.policies.updatePermissions, role)
        ? undefined
        : `The group's policies do not let ${role === 'admin' ? 'admins' : 'anyone'} change them.`,
    ))
  if (refusal) return async () => refusal

  // The key makes a command that is run again after a crash ask for nothing twice.
  const input = { groupId: group.id, policies: changes, idempotencyKey: `command/${asked.id}` }
  const { status } = await requestOperation(core, governs ? operator : deputy(asked, operator), setPolicies, input)
  const wish = `${WHO[change.option]} may ${subjectOf(change)} in ${nameOf(group)}`
  const answer =
    status === 'AWAITING_APPROVAL'
      ? `You asked that ${wish}. That waits for an operator's approval.`
      : `I am changing the policies so that ${wish}.`
  return async () => ({ answer, receipt: group.confirmed })
}

/** The group's policy has spoken for them, so for this one request they stand in for an admin of the community. */
function deputy({ communityId, sender }: Asked, operator: Actor | undefined): Actor {
  const roles = new Map([[communityId, 'ADMIN' as const]])
  return { ...memberAuthor(sender), operatorId: operator?.id, ownsDeployment: false, roles }
}

function chooseGroup(groups: ReachedGroup[], { sender }: Asked, operator: Actor | undefined): ReachedGroup {
  const theirs = groups.filter(({ state }) => state.members.has(sender) || state.admins.has(sender))
  const [only, another] = groups.length > 1 && theirs.length > 0 ? theirs : groups
  if (only && !another) return only
  if (!only && !operator) throw new ReeveError('NOT_FOUND', 'You are in none of the groups that I look after.')
  throw new ReeveError('BAD_INPUT', 'Send /policy in the group, or end it with the name: in "Its name".')
}

function inWords(group: Group): string {
  const options = new Map(entriesOf(group.state.policies).map((entry) => [subjectOf(entry), WHO[entry.option]]))
  const lines = [...POLICY_WORDS].flatMap(([word, [question]]) =>
    question ? [`${word}: ${options.get(subjectOf({ ...question, option: 'DENY' }))}`] : [],
  )
  return [`Who may do what in ${nameOf(group)}:`, ...lines, 'To change one: /policy add-members admins'].join('\n')
}
