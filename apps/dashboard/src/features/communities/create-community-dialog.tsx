import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'

export const CreateCommunity = graphql(`
  mutation CreateCommunity($input: CreateCommunityInput!) {
    community: createCommunity(input: $input) { id }
  }
`)

export function CreateCommunityDialog(props: { onCreated: (id: string) => void; onClose: () => void }): ReactNode {
  const [name, setName] = useState('')
  const create = useApiMutation(CreateCommunity)

  function created({ community }: { community: { id: string } }): void {
    props.onCreated(community.id)
    props.onClose()
  }

  return (
    <Dialog
      title="New community"
      description="It has its own bots, groups, API keys and audit log, and shares none of them."
      onClose={props.onClose}
    >
      <DialogForm
        submitLabel="Create community"
        complete={name.trim() !== ''}
        request={create}
        onSubmit={() => create.mutate({ name: name.trim() }, { onSuccess: created })}
      >
        <Field label="Name">
          <Input value={name} onChange={(event) => setName(event.target.value)} />
        </Field>
      </DialogForm>
    </Dialog>
  )
}
