'use client'

import { LayoutTemplate, Plus } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { CreateTemplateDialog } from './template-dialogs.tsx'
import { describeTerms, templatePath } from './template-words.ts'

const Templates = graphql(`
  query Templates($communityId: ID!, $after: String) {
    community(id: $communityId) {
      templates(after: $after) { nodes { ...Template } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function TemplatesPage(): ReactNode {
  const { id: communityId, canManage } = useCommunity()
  const templates = usePagedQuery(Templates, { communityId }, ({ community }) => community?.templates)
  const create = canManage && (
    <DialogButton variant="primary" dialog={(close) => <CreateTemplateDialog onClose={close} />}>
      <Plus /> New template
    </DialogButton>
  )
  const empty = (
    <Empty icon={LayoutTemplate} title="No templates yet">
      A template holds permissions, the people who must be admins, and a minimum version.
    </Empty>
  )
  return (
    <Page
      title="Templates"
      description="Say once how a set of groups is governed. Reeve applies it, and shows you when a group drifts away."
      actions={create}
    >
      <PagedList label="Templates" query={templates} empty={empty}>
        {(template) => (
          <Row key={template.id} className="hover:bg-canvas">
            <Initial name={template.name} />
            <div className="flex min-w-0 flex-1 items-center gap-2.5">
              <Link href={templatePath(template)} className="truncate font-medium row-link">
                <bdi>{template.name}</bdi>
              </Link>
              {template.repairDrift && <Badge label="Repairs drift" />}
              <span className="flex-1 truncate text-soft max-sm:hidden">{describeTerms(template)}</span>
            </div>
            <span className="shrink-0 text-soft tabular-nums">{count(template.groups.totalCount, 'group')}</span>
          </Row>
        )}
      </PagedList>
    </Page>
  )
}
