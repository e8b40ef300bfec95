import { encodeGroupContext, type GroupContext } from 'ts-mls/groupContext.js'
import type { RatchetTree } from 'ts-mls/ratchetTree.js'
import type { InboxId } from '../ids.ts'
import type { SecretTree } from './secret-tree.ts'
import { type Leaf, leavesOf } from './tree.ts'

/** What it takes to make or follow the next commit. Only the current epoch has one. */
export interface Head {
  context: GroupContext
  tree: RatchetTree
  ownLeaf: number
  /** By node index: our leaf's, and those above it that we know. */
  privateKeys: ReadonlyMap<number, Uint8Array>
  initSecret: Uint8Array
  exporterSecret: Uint8Array
  epochAuthenticator: Uint8Array
  confirmationTag: Uint8Array
}

export interface Sender {
  signatureKey: Uint8Array
  /** The inbox whose identity log grants this key, whatever the leaf's credential claims. */
  inboxId: InboxId
}

/** What never changes during an epoch, and is kept to read its late messages. */
export interface Epoch {
  number: bigint
  /** The group context, kept encoded because every message's signature covers it. */
  context: Uint8Array
  senderDataSecret: Uint8Array
  /** By leaf index. */
  senders: readonly (Sender | undefined)[]
}

export interface Keyring {
  epoch: Epoch
  secrets: SecretTree
}

/** A new epoch as MLS yields it, before XMTP's rules have said whether to enter it. */
export interface Arrival {
  head: Head
  senderDataSecret: Uint8Array
  encryptionSecret: Uint8Array
}

export function epochOf({ head, senderDataSecret }: Arrival, ownerOf: (leaf: Leaf) => InboxId): Epoch {
  const senders: (Sender | undefined)[] = Array.from({ length: (head.tree.length + 1) / 2 })
  for (const leaf of leavesOf(head.tree))
    senders[leaf.index] = { signatureKey: leaf.signatureKey, inboxId: ownerOf(leaf) }
  return { number: head.context.epoch, context: encodeGroupContext(head.context), senderDataSecret, senders }
}
