import { encodeFramedContent, type FramedContentInfo } from 'ts-mls/framedContent.js'
import { decodeMlsMessage, encodeMlsMessage } from 'ts-mls/message.js'
import { defaultPaddingConfig } from 'ts-mls/paddingConfig.js'
import {
  decodePrivateMessageContent,
  encodePrivateContentAAD,
  encodePrivateMessageContent,
  type PrivateMessage,
  type PrivateMessageContent,
} from 'ts-mls/privateMessage.js'
import {
  decodeSenderData,
  encodeSenderData,
  encodeSenderDataAAD,
  type ReuseGuard,
  type SenderData,
} from 'ts-mls/sender.js'
import { attempt } from '../attempt.ts'
import { NO_BYTES } from '../bytes.ts'
import type { Epoch, Head, Keyring } from './epoch.ts'
import { deriveAeadKey, labelled } from './kdf.ts'
import { type AeadKey, decrypt, encrypt, randomBytes, SECRET_BYTES, sign, verify } from './primitives.ts'
import { type Reach, takeKey } from './ratchet.ts'
import { type Chain, reachLeaf, withRatchet } from './secret-tree.ts'
import { decodeExactly } from './wire.ts'

export type { PrivateMessage, SenderData }

/** The protocol version and the private-message wire format. */
const SIGNED_PREFIX = Uint8Array.of(0, 1, 0, 2)
const encodePadded = encodePrivateMessageContent(defaultPaddingConfig)

type Frame = Pick<PrivateMessage, 'groupId' | 'epoch' | 'authenticatedData'>
type Self = Pick<Head, 'context' | 'ownLeaf'>

/** XMTP sends everything as a private message, commits too, and its clients drop any other. */
export function parsePrivateMessage(data: Uint8Array): PrivateMessage | undefined {
  // Like libxmtp, this ignores bytes after the message.
  const message = attempt(() => decodeMlsMessage(data, 0))?.[0]
  return message?.wireformat === 'mls_private_message' ? message.privateMessage : undefined
}

export function signContent(self: Self, epoch: Epoch, content: FramedContentInfo, signingKey: Uint8Array): Uint8Array {
  return sign(signingKey, toBeSigned(frameOf(self), self.ownLeaf, content, epoch))
}

/** RFC 9420 §6.3. The keyring that comes back must be stored before the bytes are published. */
export function protect(
  self: Self,
  { epoch, secrets }: Keyring,
  content: PrivateMessageContent,
): { data: Uint8Array; keyring: Keyring } {
  const chain = chainOf(content)
  const reached = reachLeaf(secrets, self.ownLeaf)
  const own = reached[chain][self.ownLeaf]
  const taken = own && takeKey(own, own.generation)
  if (!own || !taken) throw new Error('The conversation holds no ratchet for its own leaf.')

  const frame = { ...frameOf(self), contentType: content.contentType }
  const senderData = { leafIndex: self.ownLeaf, generation: own.generation, reuseGuard: randomBytes(4) as ReuseGuard }
  const ciphertext = encrypt(guarded(taken.key, senderData), encodePrivateContentAAD(frame), encodePadded(content))
  const encryptedSenderData = encrypt(
    senderDataKey(epoch.senderDataSecret, ciphertext),
    encodeSenderDataAAD(frame),
    encodeSenderData(senderData),
  )
  const privateMessage = { ...frame, encryptedSenderData, ciphertext }

  // Our commit keys stay readable until the epoch ends: opening a commit of our leaf that we do not hold proves a fork.
  const kept = chain === 'handshake' ? [{ generation: own.generation, ...taken.key }] : []
  const ratchet = { ...taken.ratchet, unused: [...taken.ratchet.unused, ...kept] }
  return {
    data: encodeMlsMessage({ version: 'mls10', wireformat: 'mls_private_message', privateMessage }),
    keyring: { epoch, secrets: withRatchet(reached, chain, self.ownLeaf, ratchet) },
  }
}

/** Who the message says it is from. Any member could have written this; only `unprotect` proves it. */
export function claimedSender(message: PrivateMessage, { senderDataSecret }: Epoch): SenderData | undefined {
  const key = senderDataKey(senderDataSecret, message.ciphertext)
  const plaintext = attempt(() => decrypt(key, encodeSenderDataAAD(message), message.encryptedSenderData))
  return plaintext && decodeExactly(decodeSenderData, plaintext)
}

/** Decrypts and checks the signature. The keyring that comes back has used the key up. */
export function unprotect(
  message: PrivateMessage,
  from: SenderData,
  { epoch, secrets }: Keyring,
  reach?: Reach,
): { content: PrivateMessageContent; keyring: Keyring } | undefined {
  const sender = epoch.senders[from.leafIndex]
  if (!sender) return undefined
  const chain = chainOf(message)
  const reached = reachLeaf(secrets, from.leafIndex)
  const ratchet = reached[chain][from.leafIndex]
  const taken = ratchet && takeKey(ratchet, from.generation, reach)
  if (!taken) return undefined
  return attempt(() => {
    const plaintext = decrypt(guarded(taken.key, from), encodePrivateContentAAD(message), message.ciphertext)
    const content = decodePrivateMessageContent(message.contentType)(plaintext, 0)?.[0]
    const signed = content && toBeSigned(message, from.leafIndex, content, epoch)
    if (!signed || !verify(sender.signatureKey, signed, content.auth.signature)) return undefined
    return { content, keyring: { epoch, secrets: withRatchet(reached, chain, from.leafIndex, taken.ratchet) } }
  })
}

export function senderDataKey(senderDataSecret: Uint8Array, ciphertext: Uint8Array): AeadKey {
  return deriveAeadKey(senderDataSecret, ciphertext.subarray(0, SECRET_BYTES))
}

function frameOf({ context }: Self): Frame {
  return { groupId: context.groupId, epoch: context.epoch, authenticatedData: NO_BYTES }
}

function toBeSigned(frame: Frame, leafIndex: number, content: FramedContentInfo, epoch: Epoch): Uint8Array {
  const framed = encodeFramedContent({ ...frame, sender: { senderType: 'member', leafIndex }, ...content })
  return labelled('FramedContentTBS', SIGNED_PREFIX, framed, epoch.context)
}

function chainOf({ contentType }: Pick<PrivateMessage, 'contentType'>): Chain {
  return contentType === 'application' ? 'application' : 'handshake'
}

function guarded({ key, nonce }: AeadKey, { reuseGuard }: SenderData): AeadKey {
  return { key, nonce: nonce.map((byte, at) => byte ^ (reuseGuard[at] ?? 0)) }
}
