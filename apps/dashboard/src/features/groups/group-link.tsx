import Link from 'next/link'
import type { ReactNode } from 'react'
import type { GroupStatus } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Initial } from '../../ui/initial.tsx'
import { groupName, groupPath, statusBadge } from './group-words.ts'

interface GroupLinkProps {
  group: { id: string; name: string; status: GroupStatus; mayBeForked: boolean }
  children?: ReactNode
}

/** Heads a row, all of which then leads to the group. */
export function GroupLink({ group, children }: GroupLinkProps): ReactNode {
  return (
    <span className="flex min-w-0 items-center gap-2">
      <Initial name={groupName(group)} />
      <Link prefetch={false} href={groupPath(group)} className="row-link truncate font-medium">
        <bdi>{groupName(group)}</bdi>
      </Link>
      {(group.status !== 'ACTIVE' || group.mayBeForked) && <Badge {...statusBadge(group)} />}
      {children}
    </span>
  )
}
