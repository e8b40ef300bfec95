import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'

const RevokeApiKey = graphql(`
  mutation RevokeApiKey($input: RevokeApiKeyInput!) { revokeApiKey(input: $input) { id } }
`)

export function RevokeKeyDialog({ id, name, onClose }: { id: string; name: string; onClose: () => void }): ReactNode {
  const revoke = useApiMutation(RevokeApiKey)
  return (
    <Dialog
      title={`Revoke “${name}”?`}
      description="This cannot be undone. Whatever uses the key stops working at once, and so do the keys and invite links that were made with it."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Revoke key"
        danger
        request={revoke}
        onSubmit={() => revoke.mutate({ apiKeyId: id }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}
