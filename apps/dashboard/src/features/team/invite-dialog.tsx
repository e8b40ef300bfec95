import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { ShownOnce } from '../../ui/shown-once.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { isGrantComplete, LEAST_GRANT, RoleFields } from './role-fields.tsx'

const InviteOperator = graphql(`
  mutation InviteOperator($input: InviteOperatorInput!) { invite: inviteOperator(input: $input) { secret awaitsApproval } }
`)

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [name, setName] = useState('')
  const [grant, setGrant] = useState(LEAST_GRANT)
  const create = useApiMutation(InviteOperator)
  const invite = create.data?.invite
  return (
    <Dialog title="Invite an operator" onClose={onClose}>
      {invite ? (
        <ShownOnce
          what="link"
          secret={`${location.origin}/join/#${new URLSearchParams({ token: invite.secret })}`}
          ifLost="make another"
          onClose={onClose}
        >
          <p className="text-soft">
            Send it to {name.trim()} privately, since whoever opens it first can join. It works once, within 7 days.
          </p>
          {invite.awaitsApproval && (
            <Notice title="It works once a second operator has approved it">
              The newcomer could approve requests too. The request is under Operations.
            </Notice>
          )}
        </ShownOnce>
      ) : (
        <DialogForm
          submitLabel="Create link"
          complete={name.trim() !== '' && isGrantComplete(grant)}
          request={create}
          onSubmit={() => create.mutate({ communityId, name: name.trim(), ...grant })}
        >
          <Field label="Who is it for?" hint="You get a link to send them. Reeve sends no email.">
            <Input maxLength={100} value={name} onChange={(event) => setName(event.target.value)} />
          </Field>
          <RoleFields value={grant} onChange={setGrant} />
        </DialogForm>
      )}
    </Dialog>
  )
}
