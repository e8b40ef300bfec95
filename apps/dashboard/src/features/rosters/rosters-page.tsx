'use client'

import { BookUser, Plus } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { CreateRosterDialog } from './create-roster-dialog.tsx'
import { rosterPath } from './roster.ts'

const Rosters = graphql(`
  query Rosters($communityId: ID!, $archived: Boolean!, $after: String) {
    community(id: $communityId) {
      rosters(archived: $archived, after: $after) {
        nodes { id name adopted members(first: 0) { totalCount } attachments(first: 0) { totalCount } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

export function RostersPage(): ReactNode {
  const create = useCommunity().may('rosters.manage') && (
    <DialogButton variant="primary" dialog={(close) => <CreateRosterDialog onClose={close} />}>
      <Plus /> New roster
    </DialogButton>
  )
  const empty = (
    <Empty icon={BookUser} title="No rosters yet">
      Create one, or give your bot’s inbox id to a partner who has one. Theirs appears here once they make it an admin.
    </Empty>
  )
  return (
    <Page
      title="Rosters"
      description="One signed member list that many groups follow, and that you can run together with another organisation’s Reeve."
      actions={create}
    >
      <RosterList archived={false} empty={empty} />
      <Disclosure label="Archived">
        <RosterList archived empty={<p className="text-soft">No roster is archived.</p>} />
      </Disclosure>
    </Page>
  )
}

function RosterList({ archived, empty }: { archived: boolean; empty: ReactNode }) {
  const variables = { communityId: useCommunity().id, archived }
  const rosters = usePagedQuery(Rosters, variables, ({ community }) => community?.rosters)
  return (
    <PagedList label={archived ? 'Archived rosters' : 'Rosters'} query={rosters} empty={empty}>
      {(roster) => (
        <Row key={roster.id} className="hover:bg-canvas">
          <Initial name={roster.name} />
          <div className="flex min-w-0 flex-1 items-center gap-2.5">
            <Link href={rosterPath(roster)} className="truncate font-medium row-link">
              <bdi>{roster.name || 'Unnamed roster'}</bdi>
            </Link>
            {!roster.adopted && <Badge tone="accent" label="Shared with you" />}
          </div>
          <span className="shrink-0 text-soft tabular-nums">
            {count(roster.members.totalCount, 'member')}
            <span className="max-sm:hidden"> · {count(roster.attachments.totalCount, 'group')}</span>
          </span>
        </Row>
      )}
    </PagedList>
  )
}
