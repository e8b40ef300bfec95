'use client'

import { ArrowUpFromLine, ListChecks, Repeat } from 'lucide-react'
import type { ReactNode } from 'react'
import { type PagedQuery, usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { FleetOperationFragment, OperationStatus } from '../../gen/graphql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Page, Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { DirectoryContext } from '../people/directory.ts'
import { RolloutDialog } from '../rollouts/rollout-dialog.tsx'
import { FleetRotationDialog } from '../rotation/fleet-rotation-dialog.tsx'
import { useSuperAdmins } from '../rotation/use-super-admins.ts'
import { FleetRow } from './fleet-row.tsx'

const FleetOperations = graphql(`
  query FleetOperations($communityId: ID!, $status: [OperationStatus!], $after: String) {
    community(id: $communityId) {
      operations(first: 20, status: $status, after: $after) {
        nodes { ...FleetOperation }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

export function OperationsPage(): ReactNode {
  const { canManage } = useCommunity()
  const superAdmins = useSuperAdmins().data?.community?.superAdmins ?? []
  const sections = [
    { title: 'Awaiting approval', query: useOperations(['AWAITING_APPROVAL']) },
    { title: 'Under way', query: useOperations(['PENDING', 'RUNNING']) },
    { title: 'Past', query: useOperations(['SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED']) },
  ].filter(({ query }) => query.data?.length !== 0)

  const actions = canManage && (
    <>
      <DialogButton dialog={(close) => <FleetRotationDialog onClose={close} />}>
        <Repeat /> Rotate a super admin
      </DialogButton>
      <DialogButton dialog={(close) => <RolloutDialog onClose={close} />}>
        <ArrowUpFromLine /> Roll out a version
      </DialogButton>
    </>
  )
  return (
    <DirectoryContext value={superAdmins}>
      <Page
        title="Operations"
        description="Changes across many groups, and requests that need a second operator."
        actions={actions}
      >
        {sections.map(({ title, query }) => (
          <Section key={title} title={title}>
            <PagedList label={title} query={query} empty={null}>
              {(operation) => <FleetRow key={operation.id} operation={operation} />}
            </PagedList>
          </Section>
        ))}
        {sections.length === 0 && (
          <Empty icon={ListChecks} title="No operations yet">
            Hand over the role of someone who has left the team, roll out a minimum version or apply a template, and
            follow it here.
          </Empty>
        )}
      </Page>
    </DirectoryContext>
  )
}

function useOperations(status: OperationStatus[]): PagedQuery<FleetOperationFragment> {
  const communityId = useCommunity().id
  return usePagedQuery(FleetOperations, { communityId, status }, ({ community }) => community?.operations, {
    refetchInterval: 3000,
  })
}
