import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Choices } from '../../ui/choices.tsx'
import { useBots } from '../bots/use-bots.ts'
import { useCommunity } from '../communities/community-context.ts'
import { problemWithStart, toStartAt } from '../fleet/start-time.ts'
import { ROLES } from '../members/roles.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { findIdentity } from '../people/identity.ts'
import { Person } from '../people/person.tsx'
import { GIVE_UP_CONSENT, GiveUpControl, isLastControllingBot } from './give-up-control.tsx'
import { AT_ONCE, RotateInGroups, RotationOptions } from './rotation-options.tsx'
import { RotationPlan } from './rotation-plan.tsx'
import { problemWithSuccessor, SuccessorPicker } from './successor-picker.tsx'

const RotateSuperAdmin = graphql(`
  mutation RotateSuperAdmin($input: RotateSuperAdminInput!) { operation: rotateSuperAdmin(input: $input) { id } }
`)

export function RotationDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  const { id: communityId, requiresApproval } = useCommunity()
  const members = group.members.nodes
  const superAdmins = members.filter(({ role }) => role === 'SUPER_ADMIN')
  const [from, setFrom] = useState(superAdmins.length === 1 ? (superAdmins[0]?.inboxId ?? '') : '')
  const [to, setTo] = useState('')
  const [options, setOptions] = useState(AT_ONCE)
  const [reviewing, setReviewing] = useState(false)

  const leaver = findIdentity(members, from)
  const toBot = useBots().data?.some(({ inboxId, address }) => [inboxId, address].includes(to.toLowerCase())) ?? false
  const giveUpControl = isLastControllingBot(group, from) && !toBot
  const [startAt, mustAnswer] = [toStartAt(options.start), options.mustAnswer && !toBot]
  const standing = findIdentity(members, to)?.role ?? 'OUTSIDE'
  const start = requiresApproval ? 'Ask for approval' : 'Start rotation'

  const dialog = {
    title: 'Rotate a super admin',
    description: reviewing ? 'Step 2 of 2: check what will happen.' : 'Step 1 of 2: choose who hands over to whom.',
    submitLabel: reviewing ? start : 'Continue',
    consent: reviewing && giveUpControl && GIVE_UP_CONSENT,
    complete: Boolean(leaver && to) && !problemWithSuccessor(to, leaver) && !problemWithStart(options.start),
    onNext: reviewing ? undefined : () => setReviewing(true),
    onBack: reviewing ? () => setReviewing(false) : undefined,
    onClose,
    children: reviewing ? (
      <>
        {giveUpControl && <GiveUpControl policies={group.policies} roleAfter="MEMBER" />}
        <RotationPlan from={from} to={to} standing={standing} startAt={startAt} mustAnswer={mustAnswer} />
      </>
    ) : (
      <>
        <Choices
          label="Who steps down?"
          choices={superAdmins.map(({ inboxId }) => ({ value: inboxId, title: <Person id={inboxId} plain /> }))}
          value={from}
          onChange={setFrom}
        />
        <SuccessorPicker
          candidates={members.map((member) => ({ ...member, note: ROLES[member.role].title }))}
          leaver={leaver}
          value={to}
          onChange={setTo}
        />
        <RotationOptions value={options} toBot={toBot} onChange={setOptions} />
      </>
    ),
  }

  // Only the rotation across groups can wait for a time or an answer.
  return startAt || mustAnswer ? (
    <OperationDialog
      {...dialog}
      mutation={RotateInGroups}
      input={{ communityId, groupIds: [group.id], from, to, giveUpControl, startAt, successorMustAnswer: mustAnswer }}
      opensPage
    />
  ) : (
    <OperationDialog {...dialog} mutation={RotateSuperAdmin} input={{ groupId: group.id, from, to, giveUpControl }} />
  )
}
