import type { OperationKind, OperationStatus } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

export const OPERATION_TITLES: Record<OperationKind, string> = {
  CREATE_GROUP: 'Create the group',
  UPDATE_GROUP: 'Edit the name or description',
  ADD_MEMBERS: 'Add members',
  REMOVE_MEMBERS: 'Remove members',
  SET_ROLE: 'Change a role',
  SET_POLICIES: 'Change permissions',
  ROTATE_SUPER_ADMIN: 'Rotate a super admin',
  RAISE_MIN_VERSION: 'Raise the minimum version',
  SEND_MESSAGE: 'Send a message',
  ANNOUNCE: 'Tell members that the bot can read the group',
  SYNC_DEVICES: 'Bring members’ devices up to date',
  CARRY_OUT_LEAVE: 'Let a member leave',
}

export const OPERATION_STATUSES: Record<OperationStatus, BadgeProps> = {
  AWAITING_APPROVAL: { label: 'Awaiting approval', tone: 'warn' },
  PENDING: { label: 'Waiting', tone: 'accent' },
  RUNNING: { label: 'In progress', tone: 'accent' },
  SUCCEEDED: { label: 'Succeeded', tone: 'good' },
  PARTLY_SUCCEEDED: { label: 'Partly succeeded', tone: 'warn' },
  FAILED: { label: 'Failed', tone: 'bad' },
  CANCELLED: { label: 'Cancelled' },
}

export function isUnderWay({ status }: { status: OperationStatus }): boolean {
  return status === 'PENDING' || status === 'RUNNING'
}
