import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment, ListedPersonFragment } from '../../gen/graphql.ts'
import { Choices } from '../../ui/choices.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { GIVE_UP_CONSENT, GiveUpControl, isLastControllingBot } from '../rotation/give-up-control.tsx'
import { ROLES } from './roles.ts'

const SetRole = graphql(`
  mutation SetRole($input: SetRoleInput!) { operation: setRole(input: $input) { id } }
`)

export function RoleDialog(props: {
  group: GroupFragment
  member: ListedPersonFragment
  onClose: () => void
}): ReactNode {
  const { group, member, onClose } = props
  const [role, setRole] = useState(member.role ?? 'MEMBER')
  const losesControl = role !== 'SUPER_ADMIN' && isLastControllingBot(group, member.inboxId)
  return (
    <OperationDialog
      title={`Change the role of ${member.name}`}
      submitLabel="Change role"
      consent={losesControl && GIVE_UP_CONSENT}
      mutation={SetRole}
      input={{ groupId: group.id, member: member.inboxId, role, giveUpControl: losesControl }}
      complete={role !== member.role}
      onClose={onClose}
    >
      <Choices label="Role" choices={Object.values(ROLES)} value={role} onChange={setRole} />
      {losesControl && <GiveUpControl policies={group.policies} roleAfter={role} />}
    </OperationDialog>
  )
}
