import { faultOfDm } from '../dms/dm-invitation.ts'
import { WelcomeMetadataSchema } from '../gen/group_pb.ts'
import { claimedInbox } from '../identity/credential.ts'
import { installationsAt } from '../identity/history.ts'
import { decodeKeyPackageSecret } from '../identity/key-packages.ts'
import { type InboxId, type InstallationId, installationIdOf } from '../ids.ts'
import { epochOf } from '../mls/epoch.ts'
import { join } from '../mls/join.ts'
import type { OwnKeyPackage } from '../mls/key-package.ts'
import { MAX_LEAVES } from '../mls/tree.ts'
import { demand, orViolation } from '../mls/violation.ts'
import { unwrapWelcome } from '../mls/welcome-wrapper.ts'
import type { GroupState } from '../permissions/group-state.ts'
import { decode } from '../protobuf.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import { floorAbove } from '../versions/floor.ts'
import { type Conversation, enter } from './conversation.ts'
import { hasReadableOrigin, readCharter } from './group-extensions.ts'
import { asSigned, fetchLogs, type Logs } from './identity-logs.ts'
import { X25519_WRAPPER } from './seal-welcomes.ts'
import type { SealedWelcome, Surroundings } from './surroundings.ts'

type Welcome = Omit<SealedWelcome, 'installationId'>

interface Joined {
  conversation: Conversation
  inviter: InboxId
  inviterDevice: InstallationId
  /** The node's id for the commit that added us; read after it. Only the inviter vouches for it. */
  sequence: bigint
}

/** Proves that the group is consistent in itself and who invited us. Whether to trust them is the caller's question. */
export async function openWelcome(
  welcome: Welcome,
  keyPackageSecret: Uint8Array,
  around: Surroundings,
): Promise<(Joined & { pausedFor: string | undefined }) | { refusal: Refusal }> {
  const own = decodeKeyPackageSecret(keyPackageSecret)
  const joined = await orViolation(() => unseal(welcome, own))
  if ('violation' in joined) return invalid(joined.violation)
  const { state } = joined.conversation
  const fault =
    faultOfDm(state, joined.inviter, around.installation.inboxId) ??
    faultOfDevices(state, await fetchLogs(around, state.members))
  if (fault) return invalid(fault)
  // libxmtp looks at a DM's floor only from the next commit on.
  return { ...joined, pausedFor: state.kind === 'group' ? floorAbove(state, around.protocolVersion) : undefined }
}

async function unseal(welcome: Welcome, own: OwnKeyPackage): Promise<Joined> {
  // Clients from before there was a choice leave the algorithm at 0.
  demand(
    welcome.algorithm === X25519_WRAPPER || welcome.algorithm === 0,
    'it is wrapped in a way that the bot never offered',
  )
  const { data, metadata } = unwrapWelcome(own.initPrivateKey, welcome)
  const sequence = decode(WelcomeMetadataSchema, metadata)?.messageCursor
  demand(sequence !== undefined && asSigned(sequence) >= 0n, 'its metadata cannot be read')

  const { arrival, signer } = await join(data, own)
  const { extensions } = arrival.head.context
  const members = readCharter(extensions)?.members
  demand(members && hasReadableOrigin(extensions), 'its members, roles, attributes or policies cannot be read')
  demand(members.size <= MAX_LEAVES, `it has more than ${MAX_LEAVES} members`)
  const epoch = epochOf(arrival, (leaf) => {
    const inboxId = claimedInbox(leaf)
    demand(inboxId !== undefined && members.has(inboxId), 'its tree has a device of someone who is not a member')
    return inboxId
  })
  const inviter = epoch.senders[signer]
  demand(inviter, 'no member signed it')
  const inviterDevice = installationIdOf(inviter.signatureKey)
  return { conversation: enter({ ...arrival, epoch }), inviter: inviter.inboxId, inviterDevice, sequence }
}

/** Each leaf is a device of its inbox at the listed update, and each such device is a leaf or listed as failed. */
function faultOfDevices({ members, devices, failedDevices }: GroupState, logs: Logs): string | undefined {
  for (const [inboxId, sequenceId] of members) {
    const granted = installationsAt(logs(inboxId), sequenceId)
    if (!granted) return `it cites an identity update that ${quote(inboxId)} does not have`
    const leaves = new Set(devices.get(inboxId))
    if (!leaves.isSubsetOf(new Set(granted))) return `its tree has a device that does not belong to ${quote(inboxId)}`
    if (granted.some((device) => !leaves.has(device) && !failedDevices.has(device)))
      return `a device of ${quote(inboxId)} is missing from it`
  }
  return undefined
}

function invalid(fault: string): { refusal: Refusal } {
  return { refusal: refuse('INVALID_WELCOME', `The invitation is invalid: ${fault}.`) }
}
