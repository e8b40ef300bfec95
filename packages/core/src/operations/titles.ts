import type { OperationKind } from '../gen/prisma/client.ts'

const TITLES: Record<OperationKind, string> = {
  CREATE_GROUP: 'create the group',
  UPDATE_GROUP: 'edit the group',
  ADD_MEMBERS: 'add members',
  REMOVE_MEMBERS: 'remove members',
  SET_ROLE: 'change a role',
  SET_POLICIES: 'change policies',
  ROTATE_SUPER_ADMIN: 'rotate a super admin',
  RAISE_MIN_VERSION: 'raise the minimum version',
  SEND_MESSAGE: 'send a message',
  ANNOUNCE: 'announce that it can read the group',
  SYNC_DEVICES: "bring members' devices up to date",
  CARRY_OUT_LEAVE: 'carry out a request to leave',
  SEND_DIRECT_MESSAGE: 'send a direct message',
  REFRESH_KEYS: 'replace its key in the group',
  REPAIR_DEVICES: "bring in a member's missing devices",
  MEND_FORK: 'bring a member back in step',
  SHARE_LOG_KEY: "share the key of the group's commit log",
  APPOINT_SUPER_ADMIN: 'appoint a further super admin',
  LEAVE_GROUP: 'leave the group',
  HAND_OVER_GROUP: 'hand the group to another bot',
  CONFORM_TO_TEMPLATE: 'bring the group in line with its template',
  REPAIR_DRIFT: 'repair drift from the template',
  FOLLOW_ROSTER: 'bring the group in line with its roster',
  RELIEVE_SUPER_ADMIN: 'rotate a super admin',
  APPLY_TEMPLATE: 'apply a template',
  ROTATE_SUPER_ADMIN_IN_GROUPS: 'rotate a super admin across groups',
  ROLL_OUT_MIN_VERSION: 'roll out a minimum version',
  REMOVE_LAGGARDS: 'remove members who did not upgrade',
  BAN_MEMBERS: 'ban members',
  UNBAN_MEMBER: 'lift a ban',
  REMOVE_SANCTIONED: 'remove sanctioned members',
  ADD_BACK: 'add members back',
  LOCK_DOWN: 'lock the group down',
  LIFT_LOCKDOWN: 'lift the lockdown',
  ROTATE_BOT_INSTALLATION: "replace a bot's installation",
  HAND_OVER_BOT: 'hand all groups to another bot',
  SET_STANDBY_BOT: 'set a standby bot',
  SET_APPROVAL_REQUIRED: 'change whether approval is required',
  ADMIT_OPERATOR: 'admit an operator who could approve',
}

/** Fits after "to" or "could not". */
export function titleOf(kind: OperationKind): string {
  return TITLES[kind]
}

export function sentenceOf(kind: OperationKind): string {
  const title = TITLES[kind]
  return `${title.charAt(0).toUpperCase()}${title.slice(1)}.`
}
