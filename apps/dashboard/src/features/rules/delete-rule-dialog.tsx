import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'

const DeleteRule = graphql(`
  mutation DeleteRule($input: DeleteRuleInput!) { deleteRule(input: $input) { id } }
`)

export function DeleteRuleDialog({
  rule,
  onClose,
}: {
  rule: { id: string; name: string }
  onClose: () => void
}): ReactNode {
  const router = useRouter()
  const deletion = useApiMutation(DeleteRule, () => router.replace('/rules/'))

  return (
    <Dialog
      title={`Delete “${rule.name}”?`}
      description="This cannot be undone. Its cases and sanctions stay. To keep its lists, switch it off instead."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Delete rule"
        danger
        request={deletion}
        onSubmit={() => deletion.mutate({ ruleId: rule.id })}
      />
    </Dialog>
  )
}
