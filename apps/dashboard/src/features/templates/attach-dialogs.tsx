import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { GroupChecklist } from '../groups/group-checklist.tsx'

const AttachableGroups = graphql(`
  query AttachableGroups($communityId: ID!, $after: String) {
    community(id: $communityId) {
      groups(first: 250, after: $after) { nodes { id name status template { id name } } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const DetachableGroups = graphql(`
  query DetachableGroups($templateId: ID!, $after: String) {
    template(id: $templateId) { groups(first: 250, after: $after) { nodes { id name } pageInfo { hasNextPage endCursor } } }
  }
`)

export const AttachTemplate = graphql(`
  mutation AttachTemplate($input: AttachTemplateInput!) { attachTemplate(input: $input) { id } }
`)

const DetachTemplate = graphql(`
  mutation DetachTemplate($input: DetachTemplateInput!) { detachTemplate(input: $input) { id } }
`)

interface AttachingProps {
  templateId: string
  onClose: () => void
}

export function AttachDialog({ templateId, onClose }: AttachingProps): ReactNode {
  const query = useEveryNode(AttachableGroups, { communityId: useCommunity().id }, ({ community }) => community?.groups)
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set())
  const attach = useApiMutation(AttachTemplate)
  const groups = (query.data ?? [])
    .filter(({ status, template }) => status !== 'INVITED' && status !== 'REMOVED' && template?.id !== templateId)
    .map((group) => ({ ...group, note: group.template ? `Has “${group.template.name}”` : undefined }))
  const moving = groups.filter(({ id, template }) => template && chosen.has(id)).length
  return (
    <Dialog title="Attach groups" description="Nothing changes in them until you apply the template." onClose={onClose}>
      <DialogForm
        submitLabel={chosen.size > 0 ? `Attach ${count(chosen.size, 'group')}` : 'Attach'}
        danger={false}
        consent={moving > 0 && `Replace the template of ${count(moving, 'group')} with this one`}
        complete={chosen.size > 0}
        request={attach}
        onSubmit={() => attach.mutate({ templateId, groupIds: [...chosen] }, { onSuccess: onClose })}
      >
        <Loaded query={query}>
          {() => (
            <GroupChecklist
              groups={groups}
              empty="There is no other group to attach."
              chosen={chosen}
              onChange={setChosen}
            />
          )}
        </Loaded>
      </DialogForm>
    </Dialog>
  )
}

export function DetachDialog({ templateId, onClose }: AttachingProps): ReactNode {
  const query = useEveryNode(DetachableGroups, { templateId }, ({ template }) => template?.groups)
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set())
  const detach = useApiMutation(DetachTemplate)
  return (
    <Dialog
      title="Detach groups"
      description="They keep their permissions and roles, but Reeve no longer watches them for drift."
      onClose={onClose}
    >
      <DialogForm
        submitLabel={chosen.size > 0 ? `Detach ${count(chosen.size, 'group')}` : 'Detach'}
        complete={chosen.size > 0}
        request={detach}
        onSubmit={() => detach.mutate({ templateId, groupIds: [...chosen] }, { onSuccess: onClose })}
      >
        <Loaded query={query}>
          {(groups) => (
            <GroupChecklist groups={groups} empty="No group is attached." chosen={chosen} onChange={setChosen} />
          )}
        </Loaded>
      </DialogForm>
    </Dialog>
  )
}
