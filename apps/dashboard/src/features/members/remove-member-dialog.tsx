import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment, MemberFragment } from '../../gen/graphql.ts'
import { RaiseAlong } from '../min-version/raise-along.tsx'
import { raiseConsent } from '../min-version/raise-fields.tsx'
import { useTypedVersion } from '../min-version/use-typed-version.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { nameOf } from '../people/directory.ts'

const RemoveMembers = graphql(`
  mutation RemoveMembers($input: RemoveMembersInput!) { operation: removeMembers(input: $input) { id } }
`)

export function RemoveMemberDialog(props: {
  group: GroupFragment
  member: MemberFragment
  onClose: () => void
}): ReactNode {
  const { group, member, onClose } = props
  const raise = useTypedVersion(group.minVersion)
  const loss = member.role === 'MEMBER' ? 'They get' : 'They lose their role and get'
  return (
    <OperationDialog
      title={`Remove ${nameOf(member)}?`}
      description={`${loss} no new messages, but keep those they have. This is not a ban: anyone who may add members can add them again.`}
      submitLabel="Remove from group"
      danger
      focusCancel
      consent={raiseConsent(raise)}
      mutation={RemoveMembers}
      input={{ groupId: group.id, members: [member.inboxId], minVersion: raise.version }}
      complete={raise.valid}
      onClose={onClose}
    >
      <RaiseAlong groupId={group.id} raise={raise} leaver={member.inboxId} />
    </OperationDialog>
  )
}
