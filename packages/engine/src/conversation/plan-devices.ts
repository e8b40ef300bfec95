import { installationsAt } from '../identity/history.ts'
import { type InboxId, type InstallationId, installationIdOf } from '../ids.ts'
import type { GroupChange, GroupState } from '../permissions/group-state.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import type { Conversation } from './conversation.ts'
import { expectDevices, type Members } from './expected-devices.ts'
import type { Logs } from './identity-logs.ts'
import { findLeftOut, type LeftOut } from './left-out.ts'
import { fetchNewcomers, type Newcomers } from './newcomers.ts'
import type { Surroundings } from './surroundings.ts'

export interface DevicePlan {
  members: Members
  failedDevices: ReadonlySet<InstallationId>
  /** Leaf indexes. */
  removes: number[]
  adds: Newcomers
  leftOut: LeftOut[]
}

/** Works out the membership after a change, with everyone at their newest identity update, and the leaves to match. */
export async function planDevices(
  conversation: Conversation,
  change: GroupChange,
  logs: Logs,
  around: Surroundings,
): Promise<DevicePlan | { refusal: Refusal }> {
  const { state, mls } = conversation
  const self = around.installation
  const candidates = newestMembers(state.members, change, logs)
  const expected = expectDevices(state.members, candidates, logs)
  if ('unknown' in expected) {
    const cause = `the group cites an identity update of ${quote(expected.unknown)} that the network does not have`
    return { refusal: refuse('INVALID_IDENTITY', `No client would accept this change: ${cause}.`) }
  }
  if (expected.removed.has(self.installationId)) {
    return { refusal: refuse('INVALID_IDENTITY', "The bot's own device has been revoked from its inbox.") }
  }

  const present = new Set([...state.devices.values()].flat())
  const owners = devicesOf(candidates, logs)
  const readds = new Set(change.readd).difference(new Set([...expected.removed, self.installationId]))
  const wanted = [...owners].filter(([device]) => (present.has(device) ? readds : expected.added).has(device))
  const adds = await fetchNewcomers(conversation, new Map(wanted), around)

  const leftOut = findLeftOut(state, change, { candidates, owners, adds })
  const members = new Map(candidates)
  for (const { inboxId } of leftOut) if (!state.members.has(inboxId)) members.delete(inboxId)

  const belonging = new Set(devicesOf(members, logs).keys())
  const mayEvict = state.superAdmins.has(self.inboxId)
  const strays = new Set(mayEvict ? straysOf(state, members, logs) : []).difference(belonging.union(expected.removed))
  const leaving = new Set([...expected.removed, ...adds.keys(), ...strays])
  return {
    members,
    adds,
    leftOut,
    removes: mls.current.epoch.senders.flatMap((leaf, index) =>
      leaf && leaving.has(installationIdOf(leaf.signatureKey)) ? [index] : [],
    ),
    // Joiners want every device listed that belongs and has no leaf; members want the same of a predicted removal.
    failedDevices: belonging.union(expected.removed).difference(present.union(adds)).union(strays),
  }
}

function newestMembers(current: Members, { add = [], remove = [] }: GroupChange, logs: Logs): Members {
  const members = new Map<InboxId, bigint>()
  for (const inboxId of new Set([...current.keys(), ...add]).difference(new Set(remove))) {
    const [history, was] = [logs(inboxId), current.get(inboxId)]
    // A member at an id that their log lacks can never be moved, and must not block the commit for the rest.
    const canMove = !was || installationsAt(history, was) !== undefined
    const sequenceId = canMove && history.sequenceId > 0n ? history.sequenceId : was
    if (sequenceId !== undefined) members.set(inboxId, sequenceId)
  }
  return members
}

function devicesOf(members: Members, logs: Logs): Map<InstallationId, InboxId> {
  const owners = new Map<InstallationId, InboxId>()
  for (const [inboxId, sequenceId] of members) {
    for (const device of installationsAt(logs(inboxId), sequenceId) ?? []) owners.set(device, inboxId)
  }
  return owners
}

/**
 * Leaves that their inbox no longer accounts for. A commit can drop an inbox or a device and keep the leaf by calling
 * it failed; it goes on reading, and every later joiner refuses the tree. A super admin can evict it by the same route.
 */
function straysOf({ devices }: GroupState, members: Members, logs: Logs): InstallationId[] {
  return [...devices].flatMap(([inboxId, leaves]) => {
    const sequenceId = members.get(inboxId)
    const granted = sequenceId === undefined ? [] : installationsAt(logs(inboxId), sequenceId)
    return granted ? leaves.filter((device) => !granted.includes(device)) : []
  })
}
