import { sameBytes } from '../bytes.ts'
import { unwrapContent } from '../content/envelope.ts'
import { type Conversation, keyringAt, withKeyring } from '../conversation/conversation.ts'
import type { Received } from '../conversation/outcome.ts'
import { installationIdOf } from '../ids.ts'
import { claimedSender, parsePrivateMessage, unprotect } from '../mls/framing.ts'
import { takeKey } from '../mls/ratchet.ts'
import { reachLeaf } from '../mls/secret-tree.ts'

export type Recovery =
  | Extract<Received, { kind: 'message' }>
  /** No member wrote these bytes as an application message of this group. */
  | { kind: 'forged' }
  /** Its key is used up or was dropped, or it is from before this installation joined. */
  | { kind: 'keyless' }
  /** It is from an epoch that has not been reached. */
  | { kind: 'early' }

/**
 * Opens a message that came outside the network's order. Unlike `receive`, it reaches every skipped key that is kept,
 * and reads a sender who has been removed since. A commit counts only in the network's order, so it is refused.
 */
export function recover(conversation: Conversation, data: Uint8Array): Recovery {
  const { head } = conversation.mls
  const message = parsePrivateMessage(data)
  if (message?.contentType !== 'application' || !sameBytes(message.groupId, head.context.groupId))
    return { kind: 'forged' }
  if (message.epoch > conversation.epoch) return { kind: 'early' }
  const keyring = keyringAt(conversation, message.epoch)
  if (!keyring) return { kind: 'keyless' }

  const from = claimedSender(message, keyring.epoch)
  const sender = from && keyring.epoch.senders[from.leafIndex]
  if (!from || !sender) return { kind: 'forged' }
  const ratchet = reachLeaf(keyring.secrets, from.leafIndex).application[from.leafIndex]
  if (from.leafIndex === head.ownLeaf || !ratchet || !takeKey(ratchet, from.generation, 'all-kept'))
    return { kind: 'keyless' }

  const opened = unprotect(message, from, keyring, 'all-kept')
  if (opened?.content.contentType !== 'application') return { kind: 'forged' }
  const unwrapped = unwrapContent(message.groupId, opened.content.applicationData)
  if (!unwrapped) return { kind: 'forged' }
  return {
    kind: 'message',
    conversation: withKeyring(conversation, opened.keyring),
    ...unwrapped,
    sender: sender.inboxId,
    senderInstallation: installationIdOf(sender.signatureKey),
    epoch: message.epoch,
  }
}
