import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperatorRole } from '../../gen/graphql.ts'
import { Choices } from '../../ui/choices.tsx'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { ShownOnce } from '../../ui/shown-once.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { OPERATOR_ROLES } from './operator-roles.ts'

const CreateApiKey = graphql(`
  mutation CreateApiKey($input: CreateApiKeyInput!) { key: createApiKey(input: $input) { secret } }
`)

export function CreateKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [name, setName] = useState('')
  const [role, setRole] = useState<OperatorRole>('VIEWER')
  const create = useApiMutation(CreateApiKey)
  return (
    <Dialog title="New API key" onClose={onClose}>
      {create.data ? (
        <ShownOnce what="key" secret={create.data.key.secret} ifLost="revoke it and create another" onClose={onClose}>
          <p className="text-soft">Send it to /graphql as a bearer token, in the Authorization header.</p>
        </ShownOnce>
      ) : (
        <DialogForm
          submitLabel="Create key"
          complete={name.trim() !== ''}
          request={create}
          onSubmit={() => create.mutate({ communityId, name: name.trim(), role })}
        >
          <Field label="Name" hint="The audit log shows what the key does under this name.">
            <Input value={name} onChange={(event) => setName(event.target.value)} />
          </Field>
          <Choices label="Role" choices={Object.values(OPERATOR_ROLES)} value={role} onChange={setRole} />
        </DialogForm>
      )}
    </Dialog>
  )
}
