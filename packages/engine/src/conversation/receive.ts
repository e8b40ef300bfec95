import { sameBytes } from '../bytes.ts'
import { idempotencyKeyOf, unwrapContent } from '../content/envelope.ts'
import { installationIdOf } from '../ids.ts'
import { claimedSender, parsePrivateMessage, unprotect } from '../mls/framing.ts'
import { sha256 } from '../mls/primitives.ts'
import { type Conversation, keyringAt, withKeyring } from './conversation.ts'
import { type Received, skipped } from './outcome.ts'
import { mergeOwnCommit, receiveCommit } from './receive-commit.ts'
import type { Surroundings } from './surroundings.ts'

/**
 * Takes the next entry of the conversation's log. `sequence` is the node's id for it. Pass in the echoes of our own
 * commits; those of our own messages cannot be decrypted, so the caller knows them by their hash.
 */
export async function receive(
  conversation: Conversation,
  { data, sequence }: { data: Uint8Array; sequence: bigint },
  around: Surroundings,
): Promise<Received> {
  const { head, current, pending } = conversation.mls
  const message = parsePrivateMessage(data)
  if (!message || !sameBytes(message.groupId, head.context.groupId)) return skipped(conversation, 'unreadable')
  if (message.epoch > conversation.epoch) return skipped(conversation, 'future-epoch')
  if (message.epoch < conversation.epoch && message.contentType !== 'application') {
    return skipped(conversation, message.contentType === 'commit' ? 'stale-commit' : 'proposal')
  }
  if (pending && message.contentType === 'commit' && sameBytes(sha256(data), pending.messageHash)) {
    return mergeOwnCommit(conversation, pending, sequence, around)
  }

  const keyring = keyringAt(conversation, message.epoch)
  if (!keyring) return skipped(conversation, 'too-old')
  const from = claimedSender(message, keyring.epoch)
  const sender = from && keyring.epoch.senders[from.leafIndex]
  if (!from || !sender) return skipped(conversation, 'unreadable')
  const isOwn = from.leafIndex === head.ownLeaf
  const opened = unprotect(message, from, keyring, isOwn && message.contentType === 'commit' ? 'all-kept' : undefined)
  if (!opened) return skipped(conversation, isOwn ? 'own' : 'unreadable')

  const { content } = opened
  if (content.contentType === 'commit') {
    const { signature, confirmationTag } = content.auth
    const signed = {
      commit: content.commit,
      signature,
      sender: from.leafIndex,
      authenticatedData: message.authenticatedData,
    }
    return receiveCommit(conversation, { signed, confirmationTag, author: sender.inboxId }, around)
  }

  // Our own message opens only after a restore from a backup. Using its key up keeps us from sending with it again.
  const advanced = withKeyring(conversation, opened.keyring)
  if (content.contentType === 'proposal') return skipped(advanced, isOwn ? 'own' : 'proposal')
  if (isOwn) {
    const sent = unwrapContent(message.groupId, content.applicationData)
    const forgotten = sent && {
      ...sent,
      epoch: message.epoch,
      idempotencyKey: idempotencyKeyOf(content.applicationData),
    }
    return { kind: 'skipped', conversation: advanced, reason: 'own', forgotten }
  }
  // Real clients drop a late message from someone who has left since, and leave the key unused when they drop one.
  if (current.epoch.senders[from.leafIndex]?.inboxId !== sender.inboxId) return skipped(conversation, 'too-old')
  const unwrapped = unwrapContent(message.groupId, content.applicationData)
  if (!unwrapped) return skipped(conversation, 'unreadable')
  const senderInstallation = installationIdOf(sender.signatureKey)
  return {
    kind: 'message',
    conversation: advanced,
    ...unwrapped,
    sender: sender.inboxId,
    senderInstallation,
    epoch: message.epoch,
  }
}
