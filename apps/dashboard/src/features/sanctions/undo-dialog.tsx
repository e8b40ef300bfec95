import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { SanctionFragment, UndoingFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { groupName } from '../groups/group-words.ts'
import { KINDS } from './sanction-words.ts'

graphql(`
  fragment Undoing on Undoing { sanctions cannotBeUndone removedFrom { name } }
`)

const UndoPreview = graphql(`
  query UndoPreview($id: ID!, $batchId: ID!) {
    sanction(id: $id) { undoing { ...Undoing } }
    sanctionBatch(id: $batchId) { undoing { ...Undoing } }
  }
`)

export const UndoSanction = graphql(`
  mutation UndoSanction($input: UndoSanctionInput!) { undoSanction(input: $input) { sanctions } }
`)

const UndoBatch = graphql(`
  mutation UndoSanctionBatch($input: UndoSanctionBatchInput!) { undoSanctionBatch(input: $input) { sanctions } }
`)

export function UndoDialog({ sanction, onClose }: { sanction: SanctionFragment; onClose: () => void }): ReactNode {
  const { id, batchId, kind } = sanction
  const preview = useApiQuery(UndoPreview, { id, batchId })
  const [wholeBatch, setWholeBatch] = useState(false)
  const [addBack, setAddBack] = useState(true)
  const undoOne = useApiMutation(UndoSanction)
  const undoBatch = useApiMutation(UndoBatch)
  const [one, batch] = [preview.data?.sanction?.undoing, preview.data?.sanctionBatch?.undoing]
  const undoing = wholeBatch ? batch : one

  function submit(): void {
    if (wholeBatch) undoBatch.mutate({ batchId, addBack }, { onSuccess: onClose })
    else undoOne.mutate({ sanctionId: id, addBack }, { onSuccess: onClose })
  }

  return (
    <Dialog
      title={`Undo this ${KINDS[kind].noun.toLowerCase()}?`}
      description={`It ends at once${kind === 'STRIKE' ? ', with what it led to' : ''}, and whatever the bot has yet to do for it is called off.`}
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Undo"
        complete={undoing !== undefined}
        request={wholeBatch ? undoBatch : undoOne}
        onSubmit={submit}
      >
        <Loaded query={preview}>
          {() => (
            <>
              {one && batch && batch.sanctions > one.sanctions && (
                <Checkbox
                  label={`Undo the whole batch of ${count(batch.sanctions, 'sanction')}`}
                  description="All that were imposed together with this one."
                  checked={wholeBatch}
                  onChange={setWholeBatch}
                />
              )}
              {undoing && <Aftermath undoing={undoing} addBack={addBack} onAddBack={setAddBack} />}
            </>
          )}
        </Loaded>
      </DialogForm>
    </Dialog>
  )
}

interface AftermathProps {
  undoing: UndoingFragment
  addBack: boolean
  onAddBack: (addBack: boolean) => void
}

export function Aftermath({ undoing: { removedFrom, cannotBeUndone }, addBack, onAddBack }: AftermathProps): ReactNode {
  const names = removedFrom.slice(0, 5).map(groupName).join(', ')
  return (
    <>
      {removedFrom.length > 0 && (
        <Checkbox
          label={`Add them back to ${count(removedFrom.length, 'group')}`}
          description={<bdi>{removedFrom.length > 5 ? `${names} and more` : names}</bdi>}
          checked={addBack}
          onChange={onAddBack}
        />
      )}
      {cannotBeUndone.length > 0 && <Notice title="What cannot be undone">{cannotBeUndone.join(' ')}</Notice>}
    </>
  )
}
