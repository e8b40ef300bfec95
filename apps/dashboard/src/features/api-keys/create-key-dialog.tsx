import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperatorRole } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Choices } from '../../ui/choices.tsx'
import { Input } from '../../ui/controls.tsx'
import { CopyButton } from '../../ui/copy.tsx'
import { Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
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
        <Secret secret={create.data.key.secret} onClose={onClose} />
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

function Secret({ secret, onClose }: { secret: string; onClose: () => void }) {
  return (
    <>
      <DialogBody>
        <Notice tone="warn" title="Copy the key now">
          It is shown only this once. If you lose it, revoke it and create another.
        </Notice>
        <div className="flex items-center justify-between gap-3 rounded-lg border bg-canvas px-3 py-2.5">
          <code className="select-all break-all text-xs">{secret}</code>
          <CopyButton what="key" value={secret} />
        </div>
        <p className="text-soft">Send it to /graphql as a bearer token, in the Authorization header.</p>
      </DialogBody>
      <DialogFooter>
        <Button variant="primary" onClick={onClose}>
          I have copied it
        </Button>
      </DialogFooter>
    </>
  )
}
