import { toHex } from '../bytes.ts'
import { asConversationId, type ConversationId, type InboxId, type InstallationId, installationIdOf } from '../ids.ts'
import type { Epoch, Head, Keyring, Sender } from '../mls/epoch.ts'
import type { Invitations } from '../mls/invitations.ts'
import { plantSecretTree, withoutHandshakes } from '../mls/secret-tree.ts'
import type { GroupState } from '../permissions/group-state.ts'
import type { Charter } from '../permissions/state-codec.ts'
import { readCharter } from './group-extensions.ts'

/** Real clients read messages from this many epochs back. */
const PAST_EPOCHS = 3

/** An epoch that is ready to be entered. */
export interface NextEpoch {
  head: Head
  epoch: Epoch
  encryptionSecret: Uint8Array
}

export interface PendingCommit {
  messageHash: Uint8Array
  next: NextEpoch
  invitations: Invitations
}

/** Private to the engine. */
interface MlsState {
  head: Head
  current: Keyring
  /** Newest first. */
  past: readonly Keyring[]
  pending: PendingCommit | undefined
}

/** One installation's view of one MLS group. Immutable: each step gives a new one, which shares what did not change. */
export interface Conversation {
  readonly id: ConversationId
  readonly epoch: bigint
  readonly epochAuthenticator: Uint8Array
  readonly state: GroupState
  readonly hasPendingCommit: boolean
  readonly mls: MlsState
}

export function assemble(mls: MlsState): Conversation {
  const { context, epochAuthenticator } = mls.head
  const charter = readCharter(context.extensions)
  if (!charter) throw new Error("The group's extensions cannot be read.")
  return {
    id: asConversationId(toHex(context.groupId)),
    epoch: context.epoch,
    epochAuthenticator,
    state: withDevices(charter, mls.current.epoch.senders),
    hasPendingCommit: mls.pending !== undefined,
    mls,
  }
}

/** Moves on a step, or starts without `from`. A pending commit does not outlive its epoch. */
export function enter({ head, epoch, encryptionSecret }: NextEpoch, from?: Conversation): Conversation {
  const current = { epoch, secrets: plantSecretTree(epoch.senders.length, encryptionSecret) }
  const past = from ? [retire(from.mls.current), ...from.mls.past].slice(0, PAST_EPOCHS) : []
  return assemble({ head, current, past, pending: undefined })
}

export function keyringAt({ mls }: Conversation, epoch: bigint): Keyring | undefined {
  return epoch === mls.current.epoch.number ? mls.current : mls.past.find((kept) => kept.epoch.number === epoch)
}

export function withKeyring(conversation: Conversation, keyring: Keyring): Conversation {
  const { mls } = conversation
  if (keyring.epoch === mls.current.epoch) return { ...conversation, mls: { ...mls, current: keyring } }
  const past = mls.past.map((kept) => (kept.epoch === keyring.epoch ? retire(keyring) : kept))
  return { ...conversation, mls: { ...mls, past } }
}

export function withPending(conversation: Conversation, pending: PendingCommit | undefined): Conversation {
  return { ...conversation, hasPendingCommit: pending !== undefined, mls: { ...conversation.mls, pending } }
}

/** Forgets our pending commit, once the node has refused its bytes for good. Its key stays used up. */
export function abandonCommit(conversation: Conversation): Conversation {
  return withPending(conversation, undefined)
}

/** Would members who are at this conversation's epoch still read a message sealed in that one? */
export function isStillReadable({ epoch }: Conversation, sealedAtEpoch: bigint): boolean {
  return sealedAtEpoch <= epoch && epoch - sealedAtEpoch <= PAST_EPOCHS
}

export function withDevices(charter: Charter, senders: readonly (Sender | undefined)[]): GroupState {
  const devices = new Map<InboxId, InstallationId[]>()
  for (const sender of senders) {
    if (sender)
      devices.set(sender.inboxId, [...(devices.get(sender.inboxId) ?? []), installationIdOf(sender.signatureKey)])
  }
  return { ...charter, devices }
}

function retire({ epoch, secrets }: Keyring): Keyring {
  return { epoch, secrets: withoutHandshakes(secrets) }
}
