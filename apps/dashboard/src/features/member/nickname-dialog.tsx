import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { DossierFragment } from '../../gen/graphql.ts'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { fits, LimitedField } from '../groups/limited-field.tsx'

const SetNickname = graphql(`
  mutation SetNickname($input: SetNicknameInput!) { setNickname(input: $input) { name } }
`)

export function NicknameDialog({ person, onClose }: { person: DossierFragment; onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [nickname, setNickname] = useState(person.nickname ?? '')
  const rename = useApiMutation(SetNickname)
  const input = { communityId, member: person.inboxId, nickname: nickname.trim() || null }
  return (
    <Dialog
      title={`Rename ${person.name}`}
      description="Your whole team sees the new name. Members never do."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Save"
        complete={fits('Name', nickname)}
        request={rename}
        onSubmit={() => rename.mutate(input, { onSuccess: onClose })}
      >
        <LimitedField
          label="Nickname"
          limit="Name"
          value={nickname}
          hint="Left empty, they go by the name that Reeve made up."
        >
          <Input value={nickname} onChange={(event) => setNickname(event.target.value)} />
        </LimitedField>
      </DialogForm>
    </Dialog>
  )
}
