import { useRouter } from 'next/navigation'
import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input, Select } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { useBots } from '../bots/use-bots.ts'
import { fits, LimitedField } from '../groups/limited-field.tsx'
import { rosterPath } from './roster.ts'

const CreateRoster = graphql(`
  mutation CreateRoster($input: CreateRosterInput!) { createRoster(input: $input) { id } }
`)

export function CreateRosterDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter()
  const create = useApiMutation(CreateRoster)
  const bots = useBots().data
  const [name, setName] = useState('')
  const [chosen, setChosen] = useState<string>()
  const botId = chosen ?? bots?.[0]?.id ?? ''
  return (
    <Dialog title="New roster" onClose={onClose}>
      <DialogForm
        submitLabel="Create roster"
        complete={name.trim() !== '' && fits('Name', name) && botId !== ''}
        request={create}
        onSubmit={() =>
          create.mutate({ botId, name }, { onSuccess: (made) => router.push(rosterPath(made.createRoster)) })
        }
      >
        <LimitedField label="Name" value={name}>
          <Input value={name} onChange={(event) => setName(event.target.value)} />
        </LimitedField>
        <Field
          label="Bot"
          hint="It becomes the roster’s first admin, and signs your changes."
          problem={bots?.length === 0 ? 'Create a bot first, on the Bots page.' : undefined}
        >
          <Select value={botId} onChange={(event) => setChosen(event.target.value)}>
            {bots?.map((bot) => (
              <option key={bot.id} value={bot.id}>
                {bot.name}
              </option>
            ))}
          </Select>
        </Field>
      </DialogForm>
    </Dialog>
  )
}
