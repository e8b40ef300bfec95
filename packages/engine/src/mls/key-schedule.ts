import type { Commit } from 'ts-mls/commit.js'
import { extractJoinerSecret, type GroupContext } from 'ts-mls/groupContext.js'
import { deriveKeySchedule } from 'ts-mls/keySchedule.js'
import type { RatchetTree } from 'ts-mls/ratchetTree.js'
import { createConfirmedHash, createInterimHash } from 'ts-mls/transcriptHash.js'
import { NO_BYTES } from '../bytes.ts'
import type { Arrival, Head } from './epoch.ts'
import type { Extension } from './extensions.ts'
import type { OwnKeyPackage } from './key-package.ts'
import { hmac, randomBytes, SECRET_BYTES } from './primitives.ts'
import { suite } from './suite.ts'
import { treeHash } from './tree.ts'

/** Stands in for the pre-shared keys that XMTP forbids, and for the commit secret of a commit with no path. */
export const ZERO_SECRET = new Uint8Array(SECRET_BYTES)

type Position = Pick<Head, 'context' | 'tree' | 'ownLeaf' | 'privateKeys'>

export interface SignedCommit {
  commit: Commit
  signature: Uint8Array
  sender: number
  authenticatedData: Uint8Array
}

/** RFC 9420 §8, from the joiner secret on. The secrets that XMTP has no use for are not kept. */
export async function arrive(position: Position, joinerSecret: Uint8Array): Promise<Arrival> {
  const [schedule, encryptionSecret] = await deriveKeySchedule(joinerSecret, ZERO_SECRET, position.context, suite.kdf)
  const { initSecret, exporterSecret, epochAuthenticator, confirmationKey, senderDataSecret } = schedule
  const confirmationTag = hmac(confirmationKey, position.context.confirmedTranscriptHash)
  const head = { ...position, initSecret, exporterSecret, epochAuthenticator, confirmationTag }
  return { head, senderDataSecret, encryptionSecret }
}

/** Epoch 0 of a group with one member. */
export function foundGroup(groupId: Uint8Array, founder: OwnKeyPackage, extensions: Extension[]): Promise<Arrival> {
  const tree: RatchetTree = [{ nodeType: 'leaf', leaf: founder.keyPackage.leafNode }]
  const context: GroupContext = {
    version: 'mls10',
    cipherSuite: suite.name,
    groupId,
    epoch: 0n,
    treeHash: treeHash(tree),
    confirmedTranscriptHash: NO_BYTES,
    extensions,
  }
  const privateKeys = new Map([[0, founder.leafPrivateKey]])
  return arrive({ context, tree, ownLeaf: 0, privateKeys }, randomBytes(SECRET_BYTES))
}

/** The next epoch's context, still with this epoch's transcript: what a commit's path secrets are encrypted under. */
export function provisionalContext({ context }: Head, tree: RatchetTree, extensions: Extension[]): GroupContext {
  return { ...context, epoch: context.epoch + 1n, treeHash: treeHash(tree), extensions }
}

export async function followCommit(
  head: Head,
  { commit, signature, sender, authenticatedData }: SignedCommit,
  next: { provisional: GroupContext; tree: RatchetTree; commitSecret: Uint8Array; newKeys: Head['privateKeys'] },
): Promise<{ arrival: Arrival; joinerSecret: Uint8Array }> {
  const { groupId, epoch, confirmedTranscriptHash: previous } = head.context
  const content = {
    groupId,
    epoch,
    sender: { senderType: 'member', leafIndex: sender },
    authenticatedData,
    contentType: 'commit',
    commit,
  } as const
  const interim = await createInterimHash(previous, head.confirmationTag, suite.hash)
  const confirmedTranscriptHash = await createConfirmedHash(
    interim,
    { wireformat: 'mls_private_message', content, signature },
    suite.hash,
  )
  const context = { ...next.provisional, confirmedTranscriptHash }
  const joinerSecret = await extractJoinerSecret(context, head.initSecret, next.commitSecret, suite.kdf)
  const privateKeys = new Map([...head.privateKeys, ...next.newKeys].filter(([node]) => next.tree[node]))
  const arrival = await arrive({ context, tree: next.tree, ownLeaf: head.ownLeaf, privateKeys }, joinerSecret)
  return { arrival, joinerSecret }
}
