import type { Cancellation, OperationKind, OperationStatus } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

export const OPERATION_TITLES: Record<OperationKind, string> = {
  CREATE_GROUP: 'Create the group',
  UPDATE_GROUP: 'Edit the group',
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
  SEND_DIRECT_MESSAGE: 'Send a direct message',
  REFRESH_KEYS: 'Renew the bot’s keys',
  REPAIR_DEVICES: 'Bring in a member’s missing devices',
  MEND_FORK: 'Bring a member back in step',
  SHARE_LOG_KEY: 'Share the key to the record of changes',
  APPOINT_SUPER_ADMIN: 'Appoint another super admin',
  LEAVE_GROUP: 'Leave the group',
  HAND_OVER_GROUP: 'Hand the group to another bot',
  CONFORM_TO_TEMPLATE: 'Apply the template',
  REPAIR_DRIFT: 'Restore the template',
  FOLLOW_ROSTER: 'Follow the roster',
  RELIEVE_SUPER_ADMIN: 'Rotate a super admin',
  APPLY_TEMPLATE: 'Apply a template',
  ROTATE_SUPER_ADMIN_IN_GROUPS: 'Rotate a super admin',
  ROLL_OUT_MIN_VERSION: 'Roll out a minimum version',
  BAN_MEMBERS: 'Ban',
  UNBAN_MEMBER: 'Lift a ban',
  REMOVE_SANCTIONED: 'Remove sanctioned members',
  ADD_BACK: 'Add members back',
  LOCK_DOWN: 'Lock the group down',
  LIFT_LOCKDOWN: 'Lift the lockdown',
  REMOVE_LAGGARDS: 'Remove members who have not updated',
  ROTATE_BOT_INSTALLATION: 'Replace a bot’s installation',
  HAND_OVER_BOT: 'Hand all groups to another bot',
  SET_STANDBY_BOT: 'Set a standby bot',
  SET_APPROVAL_REQUIRED: 'Change the approval setting',
  ADMIT_OPERATOR: 'Admit an operator',
}

const STATUSES: Record<Exclude<OperationStatus, 'CANCELLED'>, BadgeProps> = {
  AWAITING_APPROVAL: { label: 'Awaiting approval', tone: 'warn' },
  PENDING: { label: 'Waiting', tone: 'accent' },
  RUNNING: { label: 'In progress', tone: 'accent' },
  SUCCEEDED: { label: 'Succeeded', tone: 'good' },
  PARTLY_SUCCEEDED: { label: 'Partly succeeded', tone: 'warn' },
  FAILED: { label: 'Failed', tone: 'bad' },
}

const CANCELLATIONS: Record<Cancellation, { label: string; meaning: string }> = {
  TURNED_DOWN: {
    label: 'Turned down',
    meaning: 'A second operator said no, so nothing was done. It can be asked for again.',
  },
  WITHDRAWN: { label: 'Withdrawn', meaning: 'Whoever asked for it took it back, so nothing was done.' },
}

export function cancellationWords({ cancellation }: { cancellation?: Cancellation | null }): {
  label: string
  meaning: string
} {
  const stopped = { label: 'Cancelled', meaning: 'It goes no further. Anything that was already done stays done.' }
  return cancellation ? CANCELLATIONS[cancellation] : stopped
}

interface State {
  status: OperationStatus
  held: boolean
}

export function hasEnded({ status }: Pick<State, 'status'>): boolean {
  return status !== 'AWAITING_APPROVAL' && status !== 'PENDING' && status !== 'RUNNING'
}

/** It moves on without waiting for anyone. */
export function isUnderWay({ status, held }: State): boolean {
  return !held && (status === 'PENDING' || status === 'RUNNING')
}

/** Only an operation over many groups has `progress`, and only such a one is held because it was paused. */
export function operationBadge(
  operation: State & { progress?: object | null; waitsUntil?: string | null; cancellation?: Cancellation | null },
): BadgeProps {
  const { status, held, progress, waitsUntil } = operation
  if (status === 'CANCELLED') return { label: cancellationWords(operation).label }
  if (status !== 'PENDING' && status !== 'RUNNING') return STATUSES[status]
  if (held) return progress ? { label: 'Paused', tone: 'warn' } : { label: 'Waiting' }
  return STATUSES[waitsUntil ? 'PENDING' : status]
}

export function operationPath({ id }: { id: string }): string {
  return `/operation/?${new URLSearchParams({ id })}`
}
