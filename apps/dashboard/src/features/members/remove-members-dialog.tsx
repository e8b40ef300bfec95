import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { Role } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { RaiseAlong } from '../min-version/raise-along.tsx'
import { raiseConsent } from '../min-version/raise-fields.tsx'
import { useTypedVersion } from '../min-version/use-typed-version.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { ChosenPeople } from '../people/chosen-people.tsx'

const RemoveMembers = graphql(`
  mutation RemoveMembers($input: RemoveMembersInput!) { operation: removeMembers(input: $input) { id } }
`)

export function RemoveMembersDialog(props: {
  group: { id: string; minVersion: string | null }
  members: readonly { inboxId: string; name: string; role: Role | null }[]
  onClose: () => void
}): ReactNode {
  const { group, members, onClose } = props
  const raise = useTypedVersion(group.minVersion)
  const ids = members.map(({ inboxId }) => inboxId)
  const [only] = members.length === 1 ? members : []
  const loss = members.every(({ role }) => role === 'MEMBER') ? 'They get' : 'They lose their role and get'
  return (
    <OperationDialog
      title={`Remove ${only?.name ?? count(members.length, 'member')}?`}
      description={`${loss} no new messages, but keep those they have. This is not a ban: anyone who may add members can add them again, though they never see what was written meanwhile.`}
      submitLabel="Remove from group"
      danger
      focusCancel
      consent={raiseConsent(raise)}
      mutation={RemoveMembers}
      input={{ groupId: group.id, members: ids, minVersion: raise.version }}
      complete={raise.valid}
      onClose={onClose}
    >
      {!only && <ChosenPeople ids={ids} />}
      <RaiseAlong groupId={group.id} raise={raise} leavers={ids} />
    </OperationDialog>
  )
}
