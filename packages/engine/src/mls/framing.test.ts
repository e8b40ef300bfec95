import { encodeCommit } from 'ts-mls/commit.js'
import { encodeGroupContext } from 'ts-mls/groupContext.js'
import type { PrivateMessageContent } from 'ts-mls/privateMessage.js'
import { encodeProposal } from 'ts-mls/proposal.js'
import { expect } from 'vitest'
import { fromHex, toHex } from '../bytes.ts'
import { asInboxId } from '../ids.ts'
import type { Keyring } from './epoch.ts'
import { claimedSender, parsePrivateMessage, protect, signContent, unprotect } from './framing.ts'
import { plantSecretTree } from './secret-tree.ts'
import { contextOf, present, vectorTest } from './vectors.fixture.ts'

const KINDS = ['application', 'proposal', 'commit'] as const
type Kind = (typeof KINDS)[number]
type Vector = Parameters<typeof contextOf>[0] &
  Record<
    Kind | `${Kind}_priv` | 'signature_priv' | 'signature_pub' | 'encryption_secret' | 'sender_data_secret',
    string
  >

function bodyOf(content: PrivateMessageContent): string {
  if (content.contentType === 'application') return toHex(content.applicationData)
  return toHex(content.contentType === 'commit' ? encodeCommit(content.commit) : encodeProposal(content.proposal))
}

function open(data: Uint8Array, keyring: Keyring): PrivateMessageContent | undefined {
  const message = present(parsePrivateMessage(data))
  return unprotect(message, present(claimedSender(message, keyring.epoch)), keyring)?.content
}

// The vectors' public messages do not apply: XMTP sends none.
vectorTest<Vector>('message-protection', 'opens private messages, and makes them again', (vector) => {
  const context = contextOf(vector)
  const epoch = {
    number: context.epoch,
    context: encodeGroupContext(context),
    senderDataSecret: fromHex(vector.sender_data_secret),
    senders: [undefined, { signatureKey: fromHex(vector.signature_pub), inboxId: asInboxId('sender') }],
  }
  const keyring = { epoch, secrets: plantSecretTree(2, fromHex(vector.encryption_secret)) }
  const self = { context, ownLeaf: 1 }

  for (const kind of KINDS) {
    const content = present(open(fromHex(vector[`${kind}_priv`]), keyring))
    expect(bodyOf(content)).toBe(vector[kind])
    expect(signContent(self, epoch, content, fromHex(vector.signature_priv))).toEqual(content.auth.signature)
    expect(open(protect(self, keyring, content).data, keyring)).toEqual(content)

    content.auth.signature = signContent(self, epoch, content, new Uint8Array(32))
    expect(open(protect(self, keyring, content).data, keyring)).toBeUndefined()
  }
})
