import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input, Textarea } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { errorOf, failedIds } from './failed-cases.ts'
import type { CaseDialogProps } from './resolve-dialog.tsx'

const AddCaseNote = graphql(`
  mutation AddCaseNote($input: AddCaseNoteInput!) { addCaseNote(input: $input) { id } }
`)

const EscalateCases = graphql(`
  mutation EscalateCases($input: EscalateCasesInput!) { outcome: escalateCases(input: $input) { ...CaseResults } }
`)

export function NoteDialog({ caseId, onClose }: { caseId: string; onClose: () => void }): ReactNode {
  const [note, setNote] = useState('')
  const add = useApiMutation(AddCaseNote)
  return (
    <Dialog title="Write a note" description="Only moderators see it." onClose={onClose}>
      <DialogForm
        submitLabel="Save note"
        complete={note.trim() !== ''}
        request={add}
        onSubmit={() => add.mutate({ caseId, note }, { onSuccess: onClose })}
      >
        <Field label="Note" hint="Enter saves it, and Shift+Enter starts a new line.">
          <Textarea
            value={note}
            onChange={(event) => setNote(event.target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return
              event.preventDefault()
              event.currentTarget.form?.requestSubmit()
            }}
          />
        </Field>
      </DialogForm>
    </Dialog>
  )
}

export function EscalateDialog({ cases, onDone, onClose }: CaseDialogProps): ReactNode {
  const [note, setNote] = useState('')
  const escalate = useApiMutation(EscalateCases)

  function submit(): void {
    const caseIds = escalate.data ? failedIds(escalate.data.outcome) : cases.map(({ id }) => id)
    escalate.mutate(
      { caseIds, note },
      {
        onSuccess({ outcome }) {
          const failed = failedIds(outcome)
          onDone(caseIds.filter((id) => !failed.includes(id)))
          if (failed.length === 0) onClose()
        },
      },
    )
  }

  return (
    <Dialog
      title={cases.length === 1 ? 'Escalate' : `Escalate ${count(cases.length, 'case')}`}
      description="From then on, it takes an admin or an owner to resolve."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Escalate"
        request={{ isPending: escalate.isPending, error: errorOf(escalate) }}
        onSubmit={submit}
      >
        <Field label="Note for the admins (optional)">
          <Input value={note} onChange={(event) => setNote(event.target.value)} />
        </Field>
      </DialogForm>
    </Dialog>
  )
}
