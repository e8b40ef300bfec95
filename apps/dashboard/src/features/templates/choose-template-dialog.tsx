import { useRouter } from 'next/navigation'
import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import { Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { AttachTemplate } from './attach-dialogs.tsx'
import { templatePath } from './template-words.ts'

const TemplateNames = graphql(`
  query TemplateNames($communityId: ID!, $after: String) {
    community(id: $communityId) { templates(first: 250, after: $after) { nodes { id name } pageInfo { hasNextPage endCursor } } }
  }
`)

export function ChooseTemplateDialog({ groupIds, onClose }: { groupIds: string[]; onClose: () => void }): ReactNode {
  const router = useRouter()
  const templates = useEveryNode(
    TemplateNames,
    { communityId: useCommunity().id },
    ({ community }) => community?.templates,
  )
  const [templateId, setTemplateId] = useState('')
  const attach = useApiMutation(AttachTemplate)
  return (
    <Dialog
      title={`Attach a template to ${count(groupIds.length, 'group')}`}
      description="It takes the place of any that they have. Nothing changes in them until you apply it."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Attach"
        complete={templateId !== ''}
        request={{ isPending: attach.isPending, error: attach.error ?? templates.error }}
        onSubmit={() =>
          attach.mutate({ templateId, groupIds }, { onSuccess: () => router.push(templatePath({ id: templateId })) })
        }
      >
        <Field label="Template" hint={templates.data?.length === 0 && 'There is none yet. Create one under Templates.'}>
          <Select value={templateId} onChange={(event) => setTemplateId(event.target.value)}>
            <option value="" disabled>
              Choose…
            </option>
            {templates.data?.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
      </DialogForm>
    </Dialog>
  )
}
