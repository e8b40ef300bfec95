import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseOutcome, CaseSummaryFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { endAfter, HOUR } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import { useName } from '../people/use-profile.ts'
import { LengthSelect } from '../sanctions/length-select.tsx'
import { outcomeWords } from './case-words.ts'
import { errorOf, failedIds } from './failed-cases.ts'
import { LiftChoice } from './lift-choice.tsx'

const ResolveCases = graphql(`
  mutation ResolveCases($input: ResolveCasesInput!) { outcome: resolveCases(input: $input) { ...CaseResults } }
`)

export interface CaseDialogProps {
  cases: readonly CaseSummaryFragment[]
  /** Called with the ids of those that it worked for. */
  onDone: (caseIds: string[]) => void
  onClose: () => void
}

export function ResolveDialog({
  outcome,
  cases,
  onDone,
  onClose,
}: CaseDialogProps & { outcome: CaseOutcome }): ReactNode {
  const { verb, explanation } = outcomeWords(outcome, cases)
  const sanctions = outcome !== 'NO_ACTION' && outcome !== 'LIFT' && outcome !== 'DELETE'
  const [reason, setReason] = useState('')
  const [note, setNote] = useState('')
  const [seconds, setSeconds] = useState(outcome === 'MUTE' ? HOUR : null)
  const [onlyHere, setOnlyHere] = useState(false)
  const [deleteMessages, setDeleteMessages] = useState(sanctions)
  const [addBack, setAddBack] = useState(true)
  const [sanctionIds, setSanctionIds] = useState<string[]>()
  const resolve = useApiMutation(ResolveCases)
  const [only] = cases.length === 1 ? cases : []
  const name = useName(only?.subjectInboxId ?? '')

  function submit(): void {
    const caseIds = resolve.data ? failedIds(resolve.data.outcome) : cases.map(({ id }) => id)
    const expiresAt = endAfter(seconds)
    resolve.mutate(
      { caseIds, outcome, reason: reason.trim(), note, expiresAt, onlyHere, deleteMessages, addBack, sanctionIds },
      {
        onSuccess(answer) {
          const failed = failedIds(answer.outcome)
          onDone(caseIds.filter((id) => !failed.includes(id)))
          if (failed.length === 0) onClose()
        },
      },
    )
  }

  return (
    <Dialog title={`${verb}: ${only ? name : count(cases.length, 'case')}`} description={explanation} onClose={onClose}>
      <DialogForm
        submitLabel={only ? `${verb} and go on` : verb}
        danger={outcome === 'BAN' || outcome === 'REMOVE'}
        complete={sanctionIds?.length !== 0}
        request={{ isPending: resolve.isPending, error: errorOf(resolve) }}
        onSubmit={submit}
      >
        <Field label="Reason (optional)" hint="The bot tells the member this by direct message.">
          <Input value={reason} onChange={(event) => setReason(event.target.value)} />
        </Field>
        {(outcome === 'MUTE' || outcome === 'BAN') && (
          <Field label="For how long?">
            <LengthSelect value={seconds} onChange={setSeconds} endless={outcome === 'BAN' ? 'For good' : undefined} />
          </Field>
        )}
        {sanctions && (
          <Checkbox
            label="Delete the flagged messages"
            description="A deleted message cannot be brought back."
            checked={deleteMessages}
            onChange={setDeleteMessages}
          />
        )}
        {['STRIKE', 'MUTE', 'BAN'].includes(outcome) && (
          <Checkbox label="Only in the group where it happened" checked={onlyHere} onChange={setOnlyHere} />
        )}
        {outcome === 'LIFT' && only && <LiftChoice caseId={only.id} chosen={sanctionIds} onChange={setSanctionIds} />}
        {outcome === 'LIFT' && (
          <Checkbox
            label="Add them back to the groups that they were removed from"
            checked={addBack}
            onChange={setAddBack}
          />
        )}
        <Field label="Note for moderators (optional)">
          <Input value={note} onChange={(event) => setNote(event.target.value)} />
        </Field>
      </DialogForm>
    </Dialog>
  )
}
