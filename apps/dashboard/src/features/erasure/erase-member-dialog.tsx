import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { CancelButton, Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCommunity } from '../communities/community-context.ts'

const EraseMember = graphql(`
  mutation EraseMember($input: EraseMemberInput!) { eraseMember(input: $input) { remains { kind explanation } } }
`)

export function EraseMemberDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: communityId } = useCommunity()
  const [member, setMember] = useState('')
  const erase = useApiMutation(EraseMember)
  const remains = erase.data?.eraseMember.remains
  if (remains) {
    return (
      <Dialog
        key="done"
        title="Their data is erased"
        description="Backups made before now still hold it."
        onClose={onClose}
      >
        <DialogBody>
          <p>{remains.length === 0 ? 'Nothing had to be kept.' : 'This had to be kept:'}</p>
          <ul className="list-disc space-y-2 pl-5 text-soft empty:hidden">
            {remains.map(({ kind, explanation }) => (
              <li key={kind}>{explanation}</li>
            ))}
          </ul>
        </DialogBody>
        <DialogFooter>
          <CancelButton label="Done" autoFocus />
        </DialogFooter>
      </Dialog>
    )
  }
  return (
    <Dialog title="Erase a member’s data" description="This changes nothing in members’ own apps." onClose={onClose}>
      <DialogForm
        submitLabel="Erase"
        complete={member.trim() !== ''}
        consent="Their data is erased now, and cannot be brought back"
        request={erase}
        onSubmit={() => erase.mutate({ communityId, member: member.trim() })}
      >
        <Field label="Member" hint="An inbox id or a wallet address.">
          <Input value={member} spellCheck={false} onChange={(event) => setMember(event.target.value)} />
        </Field>
        <Notice tone="warn">
          Open cases about them go too, with their evidence. The bots stop hearing their direct messages until a bot
          writes to them again. A ban stays in force, and they stay in their groups.
        </Notice>
      </DialogForm>
    </Dialog>
  )
}
