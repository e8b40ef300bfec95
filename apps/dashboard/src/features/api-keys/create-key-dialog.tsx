import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input, Select } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { DAY, endAfter } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import { ShownOnce } from '../../ui/shown-once.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { isGrantComplete, LEAST_GRANT, RoleFields, type RoleGrant } from '../team/role-fields.tsx'
import { ScopeFields } from './scope-fields.tsx'

const CreateApiKey = graphql(`
  mutation CreateApiKey($input: CreateApiKeyInput!) { key: createApiKey(input: $input) { secret } }
`)

export function CreateKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [name, setName] = useState('')
  const [grant, setGrant] = useState(LEAST_GRANT)
  const [scopes, setScopes] = useState<string[] | null>(null)
  const [days, setDays] = useState('')
  const create = useApiMutation(CreateApiKey)

  function choose(chosen: RoleGrant): void {
    if (chosen.role !== grant.role) setScopes(null)
    setGrant(chosen)
  }

  function submit(): void {
    const expiresAt = days ? endAfter(Number(days) * DAY) : null
    create.mutate({ communityId, name: name.trim(), ...grant, scopes, expiresAt })
  }

  return (
    <Dialog title="New API key" onClose={onClose}>
      {create.data ? (
        <ShownOnce what="key" secret={create.data.key.secret} ifLost="revoke it and create another" onClose={onClose}>
          <p className="text-soft">Send it to /graphql or /v1 as a bearer token, in the Authorization header.</p>
        </ShownOnce>
      ) : (
        <DialogForm
          submitLabel="Create key"
          complete={name.trim() !== '' && isGrantComplete(grant) && scopes?.length !== 0}
          request={create}
          onSubmit={submit}
        >
          <Field label="Name" hint="The audit log shows what the key does under this name.">
            <Input value={name} onChange={(event) => setName(event.target.value)} />
          </Field>
          <Field label="Expires">
            <Select value={days} onChange={(event) => setDays(event.target.value)}>
              <option value="">Never</option>
              <option value="7">In 7 days</option>
              <option value="30">In 30 days</option>
              <option value="90">In 90 days</option>
              <option value="365">In a year</option>
            </Select>
          </Field>
          <RoleFields value={grant} onChange={choose} />
          <ScopeFields role={grant.role} scopes={scopes} onChange={setScopes} />
        </DialogForm>
      )}
    </Dialog>
  )
}
