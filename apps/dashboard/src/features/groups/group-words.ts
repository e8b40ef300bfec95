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

export function groupPath({ id }: { id: string }): string {
  return `/group/?${new URLSearchParams({ id })}`
}
