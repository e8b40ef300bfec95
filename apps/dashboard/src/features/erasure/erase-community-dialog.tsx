import { type ReactNode, useState } from 'react'
import { hasCode } from '../../api/client.ts'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCommunity } from '../communities/community-context.ts'

const EraseCommunity = graphql(`
  mutation EraseCommunity($input: EraseCommunityInput!) { eraseCommunity(input: $input) { communityId } }
`)

export function EraseCommunityDialog({ onClose }: { onClose: () => void }): ReactNode {
  const community = useCommunity()
  const [name, setName] = useState('')
  const [abandonGroups, setAbandonGroups] = useState(false)
  const erase = useApiMutation(EraseCommunity)
  const orphansGroups = hasCode(erase.error, 'CONFIRMATION_REQUIRED')
  return (
    <Dialog title={`Erase ${community.name}?`} description="Only a backup could bring it back." onClose={onClose}>
      <DialogForm
        danger
        submitLabel="Erase for good"
        complete={name.trim() === community.name && (abandonGroups || !orphansGroups)}
        request={erase}
        onSubmit={() => erase.mutate({ communityId: community.id, name, abandonGroups }, { onSuccess: onClose })}
      >
        <Notice tone="warn">
          Its bots’ keys, messages, bans, rules, rosters and API keys are erased. The groups live on in members’ apps
          without moderation, and the bots stay there as silent members unless they leave first.
        </Notice>
        <Field label="Name of the community" hint="Type it to confirm.">
          <Input value={name} onChange={(event) => setName(event.target.value)} />
        </Field>
        {(orphansGroups || abandonGroups) && (
          <Checkbox
            label="Abandon the groups that have no other super admin"
            checked={abandonGroups}
            onChange={setAbandonGroups}
          />
        )}
      </DialogForm>
    </Dialog>
  )
}
