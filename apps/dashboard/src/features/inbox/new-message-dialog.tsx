import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input, Select, Textarea } from '../../ui/controls.tsx'
import { CancelButton, Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { useBots } from '../bots/use-bots.ts'
import { OperationOutcome } from '../operations/operation-outcome.tsx'
import { useOperation } from '../operations/use-operation.ts'
import { ChosenPeople } from '../people/chosen-people.tsx'

const StartThread = graphql(`
  mutation StartThread($input: StartThreadInput!) { operation: startThread(input: $input) { id } }
`)

export function NewMessageDialog({ to, onClose }: { to?: string; onClose: () => void }): ReactNode {
  const bots = useBots().data ?? []
  const [chosen, choose] = useState<string>()
  const [member, setMember] = useState(to ?? '')
  const [text, setText] = useState('')
  const start = useApiMutation(StartThread)
  const botId = chosen ?? bots[0]?.id
  return (
    <Dialog title="New message" onClose={onClose}>
      {start.data ? (
        <Sent operationId={start.data.operation.id} />
      ) : (
        <DialogForm
          submitLabel="Send"
          complete={botId !== undefined && member.trim() !== '' && text.trim() !== ''}
          request={start}
          onSubmit={() => botId && start.mutate({ botId, member, text })}
        >
          {to ? (
            <ChosenPeople ids={[to]} />
          ) : (
            <Field label="To" hint="A wallet address or an inbox id.">
              <Input
                placeholder="0x…"
                spellCheck={false}
                value={member}
                onChange={(event) => setMember(event.target.value)}
              />
            </Field>
          )}
          <Field label="From" hint={bots.length === 0 && 'Create a bot first.'}>
            <Select value={botId} onChange={(event) => choose(event.target.value)}>
              {bots.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
          <Field label="Message">
            <Textarea value={text} onChange={(event) => setText(event.target.value)} />
          </Field>
        </DialogForm>
      )}
    </Dialog>
  )
}

function Sent({ operationId }: { operationId: string }) {
  return (
    <>
      <DialogBody>
        <OperationOutcome operation={useOperation(operationId).data?.operation} />
      </DialogBody>
      <DialogFooter>
        <CancelButton label="Close" autoFocus />
      </DialogFooter>
    </>
  )
}
