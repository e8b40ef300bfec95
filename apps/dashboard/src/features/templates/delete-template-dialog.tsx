import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { TemplateFragment } from '../../gen/graphql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'

const DeleteTemplate = graphql(`
  mutation DeleteTemplate($input: DeleteTemplateInput!) { deleteTemplate(input: $input) { id } }
`)

export function DeleteTemplateDialog(props: { template: TemplateFragment; onClose: () => void }): ReactNode {
  const { template, onClose } = props
  const router = useRouter()
  const deletion = useApiMutation(DeleteTemplate, () => router.replace('/templates/'))

  return (
    <Dialog
      title={`Delete “${template.name}”?`}
      description="This cannot be undone. Its groups keep their permissions and roles, but Reeve no longer watches them for drift."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Delete template"
        danger
        request={deletion}
        onSubmit={() => deletion.mutate({ templateId: template.id })}
      />
    </Dialog>
  )
}
