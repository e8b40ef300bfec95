import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Notice } from '../../ui/notice.tsx'

const UndoSanctions = graphql(`
  mutation UndoSanctions($input: UndoSanctionsInput!) { undoSanctions(input: $input) { sanctions } }
`)

export function UndoManyDialog({
  sanctionIds,
  noun,
  onClose,
}: {
  sanctionIds: string[]
  noun: string
  onClose: () => void
}): ReactNode {
  const [addBack, setAddBack] = useState(false)
  const undo = useApiMutation(UndoSanctions)
  const action = `Undo ${count(sanctionIds.length, noun)}`
  return (
    <Dialog
      title={`${action}?`}
      description="Each ends at once, and whatever the bot has yet to do for it is called off."
      onClose={onClose}
    >
      <DialogForm
        submitLabel={action}
        request={undo}
        onSubmit={() => undo.mutate({ sanctionIds, addBack }, { onSuccess: onClose })}
      >
        <Checkbox
          label="Add them back to the groups that they were removed from"
          checked={addBack}
          onChange={setAddBack}
        />
        <Notice title="What cannot be undone">
          Deleted messages stay deleted. Whoever is added back returns without a role, and without what was said
          meanwhile.
        </Notice>
      </DialogForm>
    </Dialog>
  )
}
