import { installationsAt } from '../identity/history.ts'
import { readKeyPackage } from '../identity/key-packages.ts'
import { type InboxId, type InstallationId, installationIdOf } from '../ids.ts'
import { admissionTo } from '../mls/admission.ts'
import type { KeyPackage } from '../mls/key-package.ts'
import type { GroupChange } from '../permissions/group-state.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import type { Conversation } from './conversation.ts'
import { expectDevices } from './expected-devices.ts'
import type { Logs } from './identity-logs.ts'
import type { Surroundings } from './surroundings.ts'

export interface LeftOut {
  inboxId: InboxId
  refusal: Refusal
}

export interface DevicePlan {
  members: ReadonlyMap<InboxId, bigint>
  failedDevices: ReadonlySet<InstallationId>
  /** Leaf indexes. */
  removes: number[]
  adds: ReadonlyMap<InstallationId, { inboxId: InboxId; keyPackage: KeyPackage }>
  leftOut: LeftOut[]
}

type Members = Map<InboxId, bigint>
type Devices = ReadonlyMap<InstallationId, InboxId>

/** Works out the membership after a change, with everyone at their newest identity update, and the leaves to match. */
export async function planDevices(
  conversation: Conversation,
  change: GroupChange,
  logs: Logs,
  around: Surroundings,
): Promise<DevicePlan | { refusal: Refusal }> {
  const { state } = conversation
  const members = newestMembers(state.members, change, logs)
  const expected = expectDevices(state.members, members, logs)
  if ('unknown' in expected) {
    const cause = `the group cites an identity update of ${quote(expected.unknown)} that the network does not have`
    return { refusal: refuse('INVALID_IDENTITY', `No client would accept this change: ${cause}.`) }
  }

  const leaves = leavesByDevice(conversation)
  const self = around.installation
  if (expected.removed.has(self.installationId)) {
    return { refusal: refuse('INVALID_IDENTITY', "The bot's own device has been revoked from its inbox.") }
  }
  const readds = new Set(change.readd).difference(expected.removed)
  readds.delete(self.installationId)
  const wanted = [...devicesOf(members, logs)].filter(([device]) =>
    leaves.has(device) ? readds.has(device) : expected.added.has(device),
  )
  const adds = await usableKeyPackages(conversation, new Map(wanted), around)

  const leftOut = leaveOut(conversation, change, { members, adds, logs })
  for (const { inboxId } of leftOut) if (!state.members.has(inboxId)) members.delete(inboxId)

  const belonging = devicesOf(members, logs)
  // A commit can drop an inbox and keep its leaves by calling them failed. They go on reading, and every later joiner
  // refuses the tree. Only a super admin can evict them, by the same route.
  const isStray = (device: InstallationId, owner: InboxId) =>
    !belonging.has(device) &&
    !expected.removed.has(device) &&
    (!members.has(owner) || installationsAt(logs(owner), members.get(owner) ?? 0n) !== undefined)
  const strays = state.superAdmins.has(self.inboxId)
    ? [...leaves].filter(([device, { owner }]) => isStray(device, owner)).map(([device]) => device)
    : []
  const leaving = new Set([...expected.removed, ...adds.keys(), ...strays])
  return {
    members,
    adds,
    leftOut,
    removes: [...leaves].filter(([device]) => leaving.has(device)).map(([, { index }]) => index),
    // Joiners want every device that belongs but has no leaf listed; members want the same of every predicted removal.
    failedDevices: new Set([
      ...[...belonging.keys(), ...expected.removed].filter((device) => !leaves.has(device) && !adds.has(device)),
      ...strays,
    ]),
  }
}

function newestMembers(
  current: ReadonlyMap<InboxId, bigint>,
  { add = [], remove = [] }: GroupChange,
  logs: Logs,
): Members {
  const members: Members = new Map()
  for (const inboxId of new Set([...current.keys(), ...add]).difference(new Set(remove))) {
    const [history, was] = [logs(inboxId), current.get(inboxId)]
    // A member at an id that their log lacks can never be moved, and must not block the commit for the rest.
    const canMove = !was || installationsAt(history, was) !== undefined
    const sequenceId = canMove && history.sequenceId > 0n ? history.sequenceId : was
    if (sequenceId !== undefined) members.set(inboxId, sequenceId)
  }
  return members
}

function devicesOf(members: Members, logs: Logs): Devices {
  return new Map(
    [...members].flatMap(([inboxId, sequenceId]) =>
      (installationsAt(logs(inboxId), sequenceId) ?? []).map((device) => [device, inboxId] as const),
    ),
  )
}

function leavesByDevice({ mls }: Conversation): Map<InstallationId, { index: number; owner: InboxId }> {
  return new Map(
    mls.current.epoch.senders.flatMap((sender, index) =>
      sender ? [[installationIdOf(sender.signatureKey), { index, owner: sender.inboxId }] as const] : [],
    ),
  )
}

async function usableKeyPackages(
  { mls }: Conversation,
  wanted: Devices,
  around: Surroundings,
): Promise<DevicePlan['adds']> {
  const usable = new Map<InstallationId, { inboxId: InboxId; keyPackage: KeyPackage }>()
  if (wanted.size === 0) return usable
  const fetched = await around.keyPackages([...wanted.keys()])
  const admits = admissionTo(mls.head)
  for (const [device, inboxId] of wanted) {
    const bytes = fetched.get(device)
    const read = bytes && (await readKeyPackage(bytes, around.now))
    if (!read || 'refusal' in read || read.facts.installationId !== device || read.facts.inboxId !== inboxId) continue
    if (admits(read.keyPackage)) usable.set(device, { inboxId, keyPackage: read.keyPackage })
  }
  return usable
}

/** Those for whom the change asked something that cannot be done. */
function leaveOut(
  { state }: Conversation,
  change: GroupChange,
  { members, adds, logs }: { members: Members; adds: DevicePlan['adds']; logs: Logs },
): LeftOut[] {
  const reasons = new Map<InboxId, Refusal>()
  const gaining = new Set([...adds.values()].map(({ inboxId }) => inboxId))
  for (const inboxId of new Set(change.add).difference(new Set(change.remove))) {
    if (!members.has(inboxId))
      reasons.set(inboxId, refuse('NOT_REGISTERED', 'This inbox is not registered on the network.'))
    else if (!gaining.has(inboxId) && !(state.members.has(inboxId) && state.devices.has(inboxId)))
      reasons.set(inboxId, state.members.has(inboxId) ? NOT_RETRIED : NO_KEY_PACKAGE)
  }
  const owners = devicesOf(members, logs)
  for (const device of change.readd ?? []) {
    const inboxId = owners.get(device)
    if (inboxId && !adds.has(device))
      reasons.set(inboxId, state.failedDevices.has(device) ? NOT_RETRIED : NO_KEY_PACKAGE)
  }
  return [...reasons].map(([inboxId, refusal]) => ({ inboxId, refusal }))
}

const NO_KEY_PACKAGE = refuse(
  'NO_USABLE_DEVICE',
  'This inbox has no device with a valid key package. Its owner should open their XMTP app.',
)
// Members accept an added device only in the commit that its inbox's sequence id first covers it.
const NOT_RETRIED = refuse(
  'NO_USABLE_DEVICE',
  'A device that could not be added cannot be tried again by itself. Remove the member and add them again.',
)
