'use client'

import { useQueryClient } from '@tanstack/react-query'
import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import { type ReactNode, useEffect } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunityOf } from '../communities/community-context.ts'
import { RosterView } from './roster-view.tsx'

const OneRoster = graphql(`
  query OneRoster($id: ID!) { roster(id: $id) { ...Roster } }
`)

export function RosterPage(): ReactNode {
  const id = useSearchParams().get('id') ?? ''
  const query = useApiQuery(OneRoster, { id }, { refetchInterval: 3000 })
  const roster = query.data?.roster
  useCommunityOf(roster)

  // The lists are read again only when an update has arrived.
  const queries = useQueryClient()
  const changedAt = roster?.changedAt
  useEffect(() => {
    if (changedAt) void queries.invalidateQueries({ queryKey: [{ rosterId: id }] })
  }, [changedAt, id, queries])

  return (
    <Loaded query={query} what="roster">
      {() =>
        roster ? (
          <RosterView key={id} roster={roster} />
        ) : (
          <Empty
            icon={SearchX}
            title="Roster not found"
            action={<ButtonLink href="/rosters/">Go to your rosters</ButtonLink>}
          >
            It may belong to a community that you are not part of.
          </Empty>
        )
      }
    </Loaded>
  )
}
