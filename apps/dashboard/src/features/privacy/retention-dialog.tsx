import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCommunity } from '../communities/community-context.ts'

const SetRetention = graphql(`
  mutation SetRetention($input: SetRetentionInput!) { setRetention(input: $input) { id } }
`)

export function RetentionDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: communityId, retentionDays } = useCommunity()
  const [typed, type] = useState(String(retentionDays))
  const set = useApiMutation(SetRetention)
  const days = Number(typed)
  const valid = /^\d+$/.test(typed.trim()) && days <= 3650
  const erased = days === 0 ? 'All stored text' : `Text older than ${count(days, 'day')}`
  return (
    <Dialog
      title="How long should text be kept?"
      description="The bot announces the change in every group."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Save"
        complete={valid && days !== retentionDays}
        consent={valid && days < retentionDays && `${erased} is erased now, and cannot be brought back`}
        request={set}
        onSubmit={() => set.mutate({ communityId, days }, { onSuccess: onClose })}
      >
        <Field
          label="Days"
          hint="0 keeps no text. A longer time holds only for messages from now on."
          problem={valid ? undefined : 'Enter a whole number from 0 to 3,650.'}
        >
          <Input inputMode="numeric" value={typed} onChange={(event) => type(event.target.value)} />
        </Field>
        {valid && days === 0 && (
          <Notice tone="warn">Rules and commands still work. Cases, appeals and the inbox will show no text.</Notice>
        )}
      </DialogForm>
    </Dialog>
  )
}
