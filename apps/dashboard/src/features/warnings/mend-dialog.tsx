import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment, WarningFragment } from '../../gen/graphql.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { isMemberRef } from '../people/member-refs.ts'
import { Person } from '../people/person.tsx'
import { AppointeePicker } from './appointee-picker.tsx'
import { WARNINGS } from './warning-words.ts'

const MendWarning = graphql(`
  mutation MendWarning($input: MendWarningInput!) { operation: mendWarning(input: $input) { id } }
`)

export function MendDialog(props: { group: GroupFragment; warning: WarningFragment; onClose: () => void }): ReactNode {
  const { group, warning, onClose } = props
  const { kind, inboxId, mend } = warning
  const [appointee, setAppointee] = useState('')
  const appoints = kind === 'ONE_SUPER_ADMIN'
  return (
    <OperationDialog
      title={mend}
      description={WARNINGS[kind].effect}
      submitLabel={appoints ? 'Appoint' : WARNINGS[kind].button}
      mutation={MendWarning}
      input={{ groupId: group.id, kind, member: appoints ? appointee : inboxId }}
      complete={!appoints || isMemberRef(appointee)}
      onClose={onClose}
    >
      {appoints && <AppointeePicker members={group.members.nodes} value={appointee} onChange={setAppointee} />}
      {inboxId && <Person id={inboxId} copyable />}
    </OperationDialog>
  )
}
