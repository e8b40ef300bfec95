// What a member who breaks the rules can do: put any structure inside a message that is properly signed and sealed.

import type { Decoder } from 'ts-mls/codec/tlsDecoder.js'
import { decodeCommit, encodeCommit } from 'ts-mls/commit.js'
import { decodeKeyPackage, encodeKeyPackage } from 'ts-mls/keyPackage.js'
import { decodeMlsMessage, encodeMlsMessage } from 'ts-mls/message.js'
import { decodeRatchetTree, encodeRatchetTree } from 'ts-mls/ratchetTree.js'
import type { BuiltCommit } from './build-commit.ts'
import type { Head, Keyring } from './epoch.ts'
import { claimedSender, parsePrivateMessage, protect, signContent, unprotect } from './framing.ts'
import { type Invitations, invite, welcomeFor } from './invitations.ts'
import { decryptWelcome } from './join.ts'
import type { OwnKeyPackage } from './key-package.ts'
import { demand } from './violation.ts'
import { decodeExactly } from './wire.ts'

function codec<Value>(decoder: Decoder<Value>, encode: (value: Value) => Uint8Array) {
  return { decode: (bytes: Uint8Array) => decodeExactly(decoder, bytes), encode }
}

export const CODECS = {
  commit: codec(decodeCommit, encodeCommit),
  keyPackage: codec(decodeKeyPackage, encodeKeyPackage),
  message: codec(decodeMlsMessage, encodeMlsMessage),
  tree: codec(decodeRatchetTree, encodeRatchetTree),
}

/** The commit inside a message, and a way to send another in its place. `reader` is any other member's keyring. */
export function openCommit(data: Uint8Array, author: { head: Head; current: Keyring }, reader: Keyring) {
  const message = parsePrivateMessage(data)
  const from = message && claimedSender(message, reader.epoch)
  const content = from && unprotect(message, from, reader)?.content
  demand(content?.contentType === 'commit', 'it is no commit')
  return {
    bytes: encodeCommit(content.commit),
    reseal(bytes: Uint8Array, signingKey: Uint8Array): Uint8Array {
      const commit = CODECS.commit.decode(bytes)
      demand(commit, 'it cannot be read')
      const signature = signContent(author.head, author.current.epoch, { contentType: 'commit', commit }, signingKey)
      return protect(author.head, author.current, { ...content, commit, auth: { ...content.auth, signature } }).data
    },
  }
}

/** The same for the tree in a commit's first welcome. */
export async function openTree({ arrival: { head }, invitations }: BuiltCommit, guest: OwnKeyPackage) {
  const [joiner] = invitations.joiners
  demand(joiner, 'it adds nobody')
  const { joinerSecret, pathSecret } = (await decryptWelcome(welcomeFor(invitations, joiner), guest)).secrets
  return {
    bytes: encodeRatchetTree(head.tree),
    reseal(bytes: Uint8Array, signingKey: Uint8Array): Promise<Invitations> {
      const tree = CODECS.tree.decode(bytes)
      demand(tree, 'it cannot be read')
      return invite({ ...head, tree }, joinerSecret, [{ keyPackage: guest.keyPackage, pathSecret }], signingKey)
    },
  }
}
