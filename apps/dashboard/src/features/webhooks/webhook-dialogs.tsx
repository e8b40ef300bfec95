import { useRouter } from 'next/navigation'
import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { WebhookFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { ShownOnce } from '../../ui/shown-once.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { WebhookForm } from './webhook-form.tsx'

const CreateWebhook = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) { made: createWebhook(input: $input) { secret } }
`)

export const UpdateWebhook = graphql(`
  mutation UpdateWebhook($input: UpdateWebhookInput!) { updateWebhook(input: $input) { id } }
`)

const RotateWebhookSecret = graphql(`
  mutation RotateWebhookSecret($input: RotateWebhookSecretInput!) { made: rotateWebhookSecret(input: $input) { secret } }
`)

const DeleteWebhook = graphql(`
  mutation DeleteWebhook($input: DeleteWebhookInput!) { deleteWebhook(input: $input) { id } }
`)

interface Props {
  webhook: WebhookFragment
  onClose: () => void
}

export function CreateWebhookDialog({ onClose }: Pick<Props, 'onClose'>): ReactNode {
  const communityId = useCommunity().id
  const create = useApiMutation(CreateWebhook)
  return (
    <Dialog title="New webhook" onClose={onClose}>
      {create.data ? (
        <Secret secret={create.data.made.secret} onClose={onClose} />
      ) : (
        <WebhookForm
          submitLabel="Create webhook"
          request={create}
          onSubmit={(settings) => create.mutate({ communityId, ...settings })}
        />
      )}
    </Dialog>
  )
}

export function EditWebhookDialog({ webhook, onClose }: Props): ReactNode {
  const update = useApiMutation(UpdateWebhook)
  return (
    <Dialog title="Edit webhook" onClose={onClose}>
      <WebhookForm
        initial={webhook}
        submitLabel="Save"
        request={update}
        onSubmit={(settings) => update.mutate({ webhookId: webhook.id, ...settings }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}

export function ReplaceSecretDialog({ webhook, onClose }: Props): ReactNode {
  const [leaked, setLeaked] = useState(false)
  const rotate = useApiMutation(RotateWebhookSecret)
  return (
    <Dialog title="Replace the secret" onClose={onClose}>
      {rotate.data ? (
        <Secret secret={rotate.data.made.secret} onClose={onClose} />
      ) : (
        <DialogForm
          submitLabel="Replace secret"
          request={rotate}
          onSubmit={() => rotate.mutate({ webhookId: webhook.id, ...(leaked && { overlapSeconds: 0 }) })}
        >
          <p>For a day, events are signed with both secrets, so that your backend can change over without a gap.</p>
          <Checkbox label="Stop using the old secret now" checked={leaked} onChange={setLeaked} />
        </DialogForm>
      )}
    </Dialog>
  )
}

export function DeleteWebhookDialog({ webhook, onClose }: Props): ReactNode {
  const router = useRouter()
  const remove = useApiMutation(DeleteWebhook, () => router.replace('/webhooks/'))
  return (
    <Dialog
      title="Delete this webhook?"
      description="This cannot be undone. Its delivery log goes with it, and so do the events that have yet to be delivered."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Delete webhook"
        danger
        request={remove}
        onSubmit={() => remove.mutate({ webhookId: webhook.id })}
      />
    </Dialog>
  )
}

function Secret({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  return (
    <ShownOnce what="secret" secret={secret} ifLost="replace it on the webhook’s page" onClose={onClose}>
      <p className="text-soft">Your backend checks each event with it, using any Standard Webhooks library.</p>
    </ShownOnce>
  )
}
