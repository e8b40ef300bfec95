import { asInstallationId, type InboxId, type InstallationId } from '../ids.ts'
import type { PolicySet, Role } from './policy.ts'

/** Real clients check this only when they add, so a group that others run can be larger. */
export const MAX_MEMBERS = 250

/** What all members agree on in one epoch. */
export interface GroupState {
  kind: 'group' | 'dm' | 'other'
  creator: InboxId
  dmPair: readonly [InboxId, InboxId] | undefined
  /** Each member, with the identity update that names its devices. */
  members: ReadonlyMap<InboxId, bigint>
  /** The leaves of the MLS tree. */
  devices: ReadonlyMap<InboxId, readonly InstallationId[]>
  /** Devices that belong in the tree but had no usable key package. */
  failedDevices: ReadonlySet<InstallationId>
  /** The role lists are independent of each other and of membership. */
  admins: ReadonlySet<InboxId>
  superAdmins: ReadonlySet<InboxId>
  attributes: ReadonlyMap<string, string>
  policies: PolicySet
}

export interface GroupChange {
  add?: readonly InboxId[]
  remove?: readonly InboxId[]
  /** The whole new list. */
  admins?: ReadonlySet<InboxId>
  /** The whole new list. */
  superAdmins?: ReadonlySet<InboxId>
  /** Only those that change. */
  attributes?: ReadonlyMap<string, string>
  policies?: PolicySet
  /** Devices to remove and add again, or failed ones to try again. */
  readd?: readonly InstallationId[]
}

export function roleOf(state: GroupState, inboxId: InboxId): Role {
  if (state.superAdmins.has(inboxId)) return 'super-admin'
  return state.admins.has(inboxId) ? 'admin' : 'member'
}

const PLACEHOLDER_DEVICE = asInstallationId('0'.repeat(64))

/** A rehearsal with no lookups: an added inbox gets sequence id 1 and one placeholder device. */
export function applyChange(state: GroupState, change: GroupChange): GroupState {
  const members = new Map(state.members)
  const devices = new Map(state.devices)
  for (const inboxId of change.add ?? []) {
    if (members.has(inboxId)) continue
    members.set(inboxId, 1n)
    devices.set(inboxId, [PLACEHOLDER_DEVICE])
  }
  for (const inboxId of change.remove ?? []) {
    members.delete(inboxId)
    devices.delete(inboxId)
  }
  return {
    ...state,
    members,
    devices,
    admins: change.admins ?? state.admins,
    superAdmins: change.superAdmins ?? state.superAdmins,
    attributes: new Map([...state.attributes, ...(change.attributes ?? [])]),
    policies: change.policies ?? state.policies,
  }
}
