import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { TemplateFragment } from '../../gen/graphql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { TemplateForm } from './template-form.tsx'
import { templatePath } from './template-words.ts'

const CreateTemplate = graphql(`
  mutation CreateTemplate($input: CreateTemplateInput!) { createTemplate(input: $input) { id } }
`)

const UpdateTemplate = graphql(`
  mutation UpdateTemplate($input: UpdateTemplateInput!) { updateTemplate(input: $input) { id } }
`)

const BLANK = { name: '', policies: [], superAdmins: [], admins: [], minVersion: null, repairDrift: false }

export function CreateTemplateDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const router = useRouter()
  const create = useApiMutation(CreateTemplate)
  return (
    <Dialog title="New template" description="Whatever it does not name stays up to each group." onClose={onClose}>
      <TemplateForm
        initial={BLANK}
        submitLabel="Create template"
        request={{ error: create.error, isPending: create.isPending || create.isSuccess }}
        onSubmit={(terms) =>
          create.mutate(
            { communityId, ...terms },
            { onSuccess: (made) => router.push(templatePath(made.createTemplate)) },
          )
        }
      />
    </Dialog>
  )
}

export function EditTemplateDialog(props: { template: TemplateFragment; onClose: () => void }): ReactNode {
  const { template, onClose } = props
  const update = useApiMutation(UpdateTemplate)
  return (
    <Dialog title="Edit template" description="Its groups get the new terms when you next apply it." onClose={onClose}>
      <TemplateForm
        initial={template}
        submitLabel="Save"
        request={update}
        onSubmit={(terms) => update.mutate({ templateId: template.id, ...terms }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}
