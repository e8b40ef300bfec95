import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { SanctionKind } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Select } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { endAfter, HOUR } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useName } from '../people/use-profile.ts'
import { BatchOutcome } from './batch-outcome.tsx'
import { LengthSelect } from './length-select.tsx'
import { PurgeField } from './purge-field.tsx'
import { ReasonField } from './reason-field.tsx'
import { KINDS } from './sanction-words.ts'

export const ImposeSanction = graphql(`
  mutation ImposeSanction($input: ImposeSanctionInput!) { batch: imposeSanction(input: $input) { id } }
`)

export interface SanctionDialogProps {
  member: string
  /** Where it happened. */
  group?: { id: string } | null | undefined
  messageId?: string | undefined
  kind?: SanctionKind | undefined
  onClose: () => void
}

export function SanctionDialog({ member, group, messageId, onClose, ...start }: SanctionDialogProps): ReactNode {
  const { id: communityId, viewerGroupIds } = useCommunity()
  const name = useName(member)
  const [kind, setKind] = useState(start.kind ?? 'WARN')
  const [reason, setReason] = useState('')
  const [muteSeconds, setMuteSeconds] = useState<number | null>(HOUR)
  const [banSeconds, setBanSeconds] = useState<number | null>(null)
  const [onlyHere, setOnlyHere] = useState(viewerGroupIds !== null)
  const [purgeSince, setPurgeSince] = useState<string | null>(null)
  const impose = useApiMutation(ImposeSanction)

  const kinds: SanctionKind[] = ['WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN']
  const lasts = kind === 'STRIKE' || kind === 'MUTE' || kind === 'BAN'
  const groupId = onlyHere || !lasts ? group?.id : undefined
  const seconds = kind === 'MUTE' ? muteSeconds : kind === 'BAN' ? banSeconds : null

  function submit(): void {
    const deleting = kind === 'DELETE' ? { messageId } : { purgeSince }
    impose.mutate({ communityId, kind, member, groupId, reason, expiresAt: endAfter(seconds), ...deleting })
  }

  return (
    <Dialog title={`Moderate ${name}`} onClose={onClose}>
      {impose.data ? (
        <BatchOutcome id={impose.data.batch.id} onClose={onClose} />
      ) : (
        <DialogForm submitLabel={KINDS[kind].verb} danger={kind !== 'WARN'} request={impose} onSubmit={submit}>
          <Field label="Action" hint={KINDS[kind].effect}>
            <Select value={kind} onChange={(event) => setKind(event.target.value as SanctionKind)}>
              {(messageId ? (['DELETE', ...kinds] as const) : kinds).map((each) => (
                <option key={each} value={each}>
                  {KINDS[each].verb}
                </option>
              ))}
            </Select>
          </Field>
          <ReasonField
            value={reason}
            onChange={setReason}
            hint={kind === 'DELETE' ? 'For your team only.' : 'They are told this, and how to appeal.'}
          />
          {(kind === 'MUTE' || kind === 'BAN') && (
            <Field label="For how long">
              <LengthSelect
                value={seconds}
                onChange={kind === 'MUTE' ? setMuteSeconds : setBanSeconds}
                endless={kind === 'BAN' ? 'For good' : undefined}
              />
            </Field>
          )}
          <div hidden={kind === 'DELETE'}>
            <PurgeField member={member} groupId={groupId} since={purgeSince} onChange={setPurgeSince} />
          </div>
          {group && lasts && !viewerGroupIds && (
            <Checkbox
              label="Only in this group"
              description="Otherwise it covers all of the community’s groups."
              checked={onlyHere}
              onChange={setOnlyHere}
            />
          )}
        </DialogForm>
      )}
    </Dialog>
  )
}
