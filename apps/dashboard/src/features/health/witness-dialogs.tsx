import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Input } from '../../ui/controls.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { isMemberRef, problemWithMemberRef } from '../people/member-refs.ts'

const AddWitness = graphql(`
  mutation AddWitness($input: AddWitnessInput!) { addWitness(input: $input) { id } }
`)

const RemoveWitness = graphql(`
  mutation RemoveWitness($input: RemoveWitnessInput!) { removeWitness(input: $input) { id } }
`)

export function AddWitnessDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState('')
  const adding = useApiMutation(AddWitness)
  const witness = typed.trim()
  return (
    <Dialog
      title="Add a witness"
      description="Another Reeve bot in this group. The two compare what they saw, and pass on what the other missed. One that runs elsewhere catches the most."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Add witness"
        complete={isMemberRef(witness)}
        request={adding}
        onSubmit={() => adding.mutate({ groupId: group.id, witness }, { onSuccess: onClose })}
      >
        <Field label="Its inbox id or address" problem={problemWithMemberRef(witness)}>
          <Input
            className="font-mono"
            spellCheck={false}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        </Field>
        <Notice>
          Whoever runs it must name your bot too: <CopyableId what="your bot’s inbox id" value={group.bot.inboxId} />
        </Notice>
      </DialogForm>
    </Dialog>
  )
}

export function RemoveWitnessDialog({
  onClose,
  ...input
}: {
  groupId: string
  witness: string
  onClose: () => void
}): ReactNode {
  const removal = useApiMutation(RemoveWitness)
  return (
    <Dialog
      title="Remove this witness?"
      description="The bot stops comparing with it. It stays a member of the group."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Remove witness"
        danger
        focusCancel
        request={removal}
        onSubmit={() => removal.mutate(input)}
      />
    </Dialog>
  )
}
