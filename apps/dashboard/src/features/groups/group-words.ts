import type { GroupStatus } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

const STATUSES: Record<GroupStatus, BadgeProps> = {
  ACTIVE: { label: 'Active', tone: 'good' },
  INVITED: { label: 'Invited', tone: 'accent' },
  PAUSED: { label: 'Paused', tone: 'warn' },
  FORKED: { label: 'Out of step', tone: 'bad' },
  REMOVED: { label: 'Bot removed', tone: 'neutral' },
}

export function statusBadge({ status, mayBeForked }: { status: GroupStatus; mayBeForked: boolean }): BadgeProps {
  return status === 'ACTIVE' && mayBeForked ? { label: 'May be out of step', tone: 'warn' } : STATUSES[status]
}

export function groupName({ name }: { name: string }): string {
  return name.trim() || 'Unnamed group'
}

const NAMES = new Intl.Collator(undefined, { numeric: true })

/** Those whose name holds the search, by name. */
export function findGroups<Group extends { name: string }>(groups: readonly Group[], search: string): Group[] {
  const wanted = search.trim().toLowerCase()
  return groups
    .filter((group) => groupName(group).toLowerCase().includes(wanted))
    .sort((a, b) => NAMES.compare(groupName(a), groupName(b)))
}

export function groupPath({ id }: { id: string }): string {
  return `/group/?${new URLSearchParams({ id })}`
}
