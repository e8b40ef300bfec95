import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { DAY, endAfter } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { CodeToSend } from '../chat-app/code-to-send.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useActiveGroups } from '../groups/use-all-groups.ts'
import { LengthSelect } from '../sanctions/length-select.tsx'
import { GroupOrder } from './group-order.tsx'

const CreateInviteCode = graphql(`
  mutation CreateInviteCode($input: CreateInviteCodeInput!) { created: createInviteCode(input: $input) { code } }
`)

export function CreateCodeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const groups = useActiveGroups()
  const [name, setName] = useState('')
  const [groupIds, setGroupIds] = useState<string[]>([])
  const [seconds, setSeconds] = useState<number | null>(7 * DAY)
  const [uses, setUses] = useState('')
  const [fillTo, setFillTo] = useState('250')
  const [needsApproval, setNeedsApproval] = useState(false)
  const create = useApiMutation(CreateInviteCode)

  function submit(): void {
    const expiresAt = endAfter(seconds)
    const maxUses = uses === '' ? null : Number(uses)
    create.mutate({ communityId, name, groupIds, expiresAt, maxUses, needsApproval, fillTo: Number(fillTo) })
  }

  return (
    <Dialog title="New invite code" onClose={onClose}>
      {create.data ? (
        <CodeToSend what="invite code" code={create.data.created.code} onClose={onClose}>
          Share the code and a bot’s address. People send the code to the bot as a direct message.
        </CodeToSend>
      ) : (
        <DialogForm
          submitLabel="Create code"
          complete={name.trim() !== '' && groupIds.length > 0}
          request={create}
          onSubmit={submit}
        >
          <Field label="Name" hint="Only operators see it.">
            <Input value={name} onChange={(event) => setName(event.target.value)} />
          </Field>
          <Loaded query={groups}>{(all) => <GroupOrder groups={all} value={groupIds} onChange={setGroupIds} />}</Loaded>
          <div className="grid gap-3 sm:grid-cols-3">
            <Field label="Valid for">
              <LengthSelect value={seconds} onChange={setSeconds} endless="For good" />
            </Field>
            <Field label="Uses">
              <Input
                type="number"
                min={1}
                max={1_000_000}
                placeholder="No limit"
                value={uses}
                onChange={(event) => setUses(event.target.value)}
              />
            </Field>
            <Field label="A group is full at">
              <Input
                type="number"
                min={2}
                max={250}
                required
                value={fillTo}
                onChange={(event) => setFillTo(event.target.value)}
              />
            </Field>
          </div>
          <Checkbox
            label="A moderator approves each request"
            description="Otherwise the bot adds them at once."
            checked={needsApproval}
            onChange={setNeedsApproval}
          />
        </DialogForm>
      )}
    </Dialog>
  )
}
