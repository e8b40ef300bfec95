import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Choices } from '../../ui/choices.tsx'
import { useBots } from '../bots/use-bots.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { findIdentity } from '../people/directory.ts'
import { Person } from '../people/person.tsx'
import { GIVE_UP_CONSENT, GiveUpControl, isLastControllingBot } from './give-up-control.tsx'
import { RotationPlan } from './rotation-plan.tsx'
import { problemWithSuccessor, SuccessorPicker } from './successor-picker.tsx'

const RotateSuperAdmin = graphql(`
  mutation RotateSuperAdmin($input: RotateSuperAdminInput!) { operation: rotateSuperAdmin(input: $input) { id } }
`)

export function RotationDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  const members = group.members.nodes
  const superAdmins = members.filter(({ role }) => role === 'SUPER_ADMIN')
  const [from, setFrom] = useState(superAdmins.length === 1 ? (superAdmins[0]?.inboxId ?? '') : '')
  const [to, setTo] = useState('')
  const [reviewing, setReviewing] = useState(false)

  const leaver = findIdentity(members, from)
  const successor = findIdentity(members, to)
  const toBot = useBots().data?.some(({ inboxId, address }) => [inboxId, address].includes(to.toLowerCase()))
  const losesControl = isLastControllingBot(group, from) && !toBot
  const chosen = leaver !== undefined && to !== '' && !problemWithSuccessor(to, leaver)

  return (
    <OperationDialog
      title="Rotate a super admin"
      description={reviewing ? 'Step 2 of 2: check what will happen.' : 'Step 1 of 2: choose who hands over to whom.'}
      submitLabel={reviewing ? 'Start rotation' : 'Continue'}
      consent={reviewing && losesControl && GIVE_UP_CONSENT}
      mutation={RotateSuperAdmin}
      input={{ groupId: group.id, from, to, giveUpControl: losesControl }}
      complete={chosen}
      onNext={reviewing ? undefined : () => setReviewing(true)}
      onBack={reviewing ? () => setReviewing(false) : undefined}
      onClose={onClose}
    >
      {reviewing ? (
        <>
          <RotationPlan from={from} to={to} successor={successor} />
          {losesControl && <GiveUpControl policies={group.policies} roleAfter="MEMBER" />}
        </>
      ) : (
        <>
          <Choices
            label="Who steps down?"
            choices={superAdmins.map(({ inboxId }) => ({ value: inboxId, title: <Person id={inboxId} /> }))}
            value={from}
            onChange={setFrom}
          />
          <SuccessorPicker members={members} leaver={leaver} value={to} onChange={setTo} />
        </>
      )}
    </OperationDialog>
  )
}
