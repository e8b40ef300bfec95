import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { MemberFragment } from '../../gen/graphql.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { nameOf } from '../people/directory.ts'

const RemoveMembers = graphql(`
  mutation RemoveMembers($input: RemoveMembersInput!) { operation: removeMembers(input: $input) { id } }
`)

export function RemoveMemberDialog(props: { groupId: string; member: MemberFragment; onClose: () => void }): ReactNode {
  const { groupId, member, onClose } = props
  const loss = member.role === 'MEMBER' ? 'They get' : 'They lose their role and get'
  return (
    <OperationDialog
      title={`Remove ${nameOf(member)}?`}
      description={`${loss} no new messages, but keep those they have. This is not a ban: anyone who may add members can add them again.`}
      submitLabel="Remove from group"
      danger
      mutation={RemoveMembers}
      input={{ groupId, members: [member.inboxId] }}
      onClose={onClose}
    />
  )
}
