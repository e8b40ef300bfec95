import { MessagesSquare, Plus } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { StandingFragment, TemplateFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName, groupPath, statusBadge } from '../groups/group-words.ts'
import { Sentence } from '../people/sentence.tsx'
import { Sentences } from '../people/sentences.tsx'
import { AttachDialog, DetachDialog } from './attach-dialogs.tsx'
import { standingOf, whyRepairIsSuspended } from './standing.ts'

const GroupsOfTemplate = graphql(`
  query GroupsOfTemplate($id: ID!, $after: String) {
    template(id: $id) {
      groups(after: $after) {
        nodes { id name status mayBeForked ...Standing templatePreview(templateId: $id) { changes } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

export function AttachedGroups({ template }: { template: TemplateFragment }): ReactNode {
  const { totalCount } = template.groups
  const groups = usePagedQuery(GroupsOfTemplate, { id: template.id }, (result) => result.template?.groups, {
    refetchInterval: 5000,
  })
  const empty = (
    <Empty icon={MessagesSquare} title="No groups attached">
      Attach the groups that this template is for. You see what would change before you apply it.
    </Empty>
  )
  return (
    <>
      <div className="flex items-center gap-2">
        <p className="flex-1 text-soft">{count(totalCount, 'group')}</p>
        {useCommunity().canManage && (
          <>
            <DialogButton
              variant="ghost"
              disabled={totalCount === 0}
              dialog={(close) => <DetachDialog templateId={template.id} onClose={close} />}
            >
              Detach groups
            </DialogButton>
            <DialogButton dialog={(close) => <AttachDialog templateId={template.id} onClose={close} />}>
              <Plus /> Attach groups
            </DialogButton>
          </>
        )}
      </div>
      <PagedList label="Attached groups" query={groups} empty={empty}>
        {(group) => (
          <Row key={group.id} className="flex-wrap gap-y-1 py-3 hover:bg-canvas">
            <Initial name={groupName(group)} />
            <Link
              href={groupPath(group)}
              className="flex-1 truncate font-medium outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
            >
              <bdi>{groupName(group)}</bdi>
            </Link>
            {group.status !== 'ACTIVE' && <Badge {...statusBadge(group)} />}
            <Badge {...standingOf(group, group.templatePreview.changes)} />
            <Drift group={group} />
          </Row>
        )}
      </PagedList>
    </>
  )
}

function Drift({ group }: { group: StandingFragment }) {
  const suspendedBecause = whyRepairIsSuspended(group)
  if (group.drift.length === 0 && !suspendedBecause) return null
  return (
    <div className="w-full space-y-1 pl-8 text-soft">
      <Sentences texts={group.drift} />
      {suspendedBecause && (
        <p>
          Repair is suspended. <Sentence text={suspendedBecause} />
        </p>
      )}
    </div>
  )
}
