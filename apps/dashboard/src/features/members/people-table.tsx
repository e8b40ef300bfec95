import type { ReactNode } from 'react'
import { type TableQuery, useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ListedPersonFragment, PeopleQueryVariables } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Profiled } from '../people/person.tsx'
import { RoleLabel } from './role-label.tsx'

// What the list of all members and that of one group have in common.

graphql(`
  fragment ListedPerson on Person { inboxId name addresses isBot simulated role groupCount devices joinedAt banned }
`)

const People = graphql(`
  query People(
    $communityId: ID!, $groupId: ID, $search: String, $inGroups: Boolean, $role: Role, $sort: PersonSort,
    $descending: Boolean, $after: String
  ) {
    community(id: $communityId) {
      people(groupId: $groupId, search: $search, inGroups: $inGroups, role: $role, sort: $sort, descending: $descending, after: $after) {
        nodes { ...ListedPerson } pageInfo { hasNextPage endCursor } totalCount
      }
    }
  }
`)

export type PeopleFilter = Omit<PeopleQueryVariables, 'communityId'>

export function usePeople(filter: PeopleFilter): TableQuery<ListedPersonFragment> {
  return useTableQuery(People, { communityId: useCommunity().id, ...filter }, ({ community }) => community?.people)
}

export const inboxIdOf = ({ inboxId }: { inboxId: string }): string => inboxId

export const PERSON_COLUMNS: Record<'name' | 'role' | 'address' | 'joined', Column<ListedPersonFragment>> = {
  name: {
    title: 'Name',
    sort: { key: 'NAME', descending: false },
    cell: (person): ReactNode => (
      <span className="flex items-center gap-2">
        <Profiled profile={person} />
        {person.banned && <Badge tone="bad" label="Banned" />}
        {person.role && person.devices === 0 && <Badge tone="warn" label="No device" />}
      </span>
    ),
  },
  role: {
    title: 'Role',
    width: 'w-32',
    sort: { key: 'ROLE', descending: false },
    cell: ({ role }) => role && <RoleLabel role={role} />,
  },
  address: {
    title: 'Address',
    width: 'w-40',
    minor: true,
    cell: ({ addresses: [address] }) => address && <CopyableId what="address" value={address} />,
  },
  joined: {
    title: 'Joined',
    width: 'w-36',
    sort: { key: 'JOINED', descending: true },
    cell: ({ joinedAt }) => joinedAt && <Time at={joinedAt} />,
  },
}
