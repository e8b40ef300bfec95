import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { BanFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useName } from '../people/use-profile.ts'
import { Aftermath } from '../sanctions/undo-dialog.tsx'

const UnbanPreview = graphql(`
  query UnbanPreview($id: ID!) { sanction(id: $id) { undoing { ...Undoing } } }
`)

const UnbanMember = graphql(`
  mutation UnbanMember($input: UnbanMemberInput!) { unbanMember(input: $input) { id } }
`)

export function UnbanDialog({
  ban: { id, member, inboxId, source },
  onClose,
}: {
  ban: BanFragment
  onClose: () => void
}): ReactNode {
  const communityId = useCommunity().id
  const name = useName(inboxId ?? member)
  const [addBack, setAddBack] = useState(false)
  const undoing = useApiQuery(UnbanPreview, { id }, { enabled: source === null }).data?.sanction?.undoing
  const unban = useApiMutation(UnbanMember)
  return (
    <Dialog
      title={`Unban ${name}?`}
      description={
        source === null
          ? 'They can be added to groups again at once.'
          : `This ban is on the list of “${source}”. They stay on it, and become an exception here.`
      }
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Unban"
        request={unban}
        onSubmit={() => unban.mutate({ communityId, member, addBack }, { onSuccess: onClose })}
      >
        {undoing && <Aftermath undoing={undoing} addBack={addBack} onAddBack={setAddBack} />}
        {source !== null && (
          <Checkbox
            label="Add them back to the groups that it removed them from"
            checked={addBack}
            onChange={setAddBack}
          />
        )}
      </DialogForm>
    </Dialog>
  )
}
