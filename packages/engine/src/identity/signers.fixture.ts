import { hash } from 'node:crypto'
import type { MessageInitShape } from '@bufbuild/protobuf'
import { p256 } from '@noble/curves/nist.js'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { concat, fromHex, toHex, utf8 } from '../bytes.ts'
import { type ActionSchema, IdentityUpdateSchema, LegacyKeySchema, type SignatureSchema } from '../gen/identity_pb.ts'
import { asInboxId, type InboxId } from '../ids.ts'
import { encode } from '../protobuf.ts'
import type { Action } from './actions.ts'
import { type Identifier, kindOf, textOf, WIRE_KINDS } from './identifier.ts'
import { generateInstallation, signWithInstallation } from './installation.ts'
import { signatureText } from './signature-text.ts'
import { addressOf, generateWalletKey, personalHash, signWithWallet } from './wallet.ts'

export interface Signer {
  id: Identifier
  sign(text: string): MessageInitShape<typeof SignatureSchema>
}

export function wallet(key = generateWalletKey()): Signer {
  return {
    id: `ethereum:${addressOf(key)}`,
    sign: (text) => ({ kind: { case: 'wallet', value: { bytes: signWithWallet(key, text) } } }),
  }
}

export function installation(): Signer {
  const keys = generateInstallation(asInboxId(''))
  const publicKey = fromHex(keys.installationId)
  return {
    id: `installation:${keys.installationId}`,
    sign: (text) => ({
      kind: { case: 'installation', value: { publicKey, signature: signWithInstallation(keys, text) } },
    }),
  }
}

/** Signs with a high s, as half of an authenticator's signatures have. */
export function passkey(): Signer {
  const { secretKey, publicKey } = p256.keygen()
  const authenticatorData = utf8('authenticator')
  return {
    id: `passkey:${toHex(publicKey)}`,
    sign(text) {
      const clientDataJson = utf8(
        JSON.stringify({ origin: 'https://app.example', challenge: Buffer.from(text).toString('base64url') }),
      )
      const { r, s } = p256.Signature.fromBytes(
        p256.sign(concat(authenticatorData, hash('sha256', clientDataJson, 'buffer')), secretKey),
      )
      const signature = new p256.Signature(r, p256.Point.Fn.neg(s)).toBytes('der')
      return { kind: { case: 'passkey', value: { publicKey, signature, authenticatorData, clientDataJson } } }
    },
  }
}

/** An XMTP v2 key that the wallet once vouched for. */
export function legacy(walletKey = generateWalletKey()): Signer {
  const legacyKey = generateWalletKey()
  const keyBytes = encode(LegacyKeySchema, {
    createdNs: 1n,
    secp256k1: { bytes: secp256k1.getPublicKey(legacyKey, false) },
  })
  const vouched = signWithWallet(
    walletKey,
    `XMTP : Create Identity\n${toHex(keyBytes)}\n\nFor more info: https://xmtp.org/signatures/`,
  )
  const delegation = {
    kind: { case: 'wallet', value: { bytes: vouched.subarray(0, 64), recovery: (vouched[64] ?? 0) - 27 } },
  } as const
  return {
    id: wallet(walletKey).id,
    sign: (text) => ({
      kind: {
        case: 'legacy',
        value: { key: { keyBytes, delegation }, signature: { bytes: signWithWallet(legacyKey, text) } },
      },
    }),
  }
}

/** Its "signature" is the hash itself, which is all that a test's chain asks for. */
export function smartWallet(chain = 1): Signer {
  const address = `0x${'ab'.repeat(20)}`
  return {
    id: `ethereum:${address}`,
    sign: (text) => ({
      kind: {
        case: 'smartWallet',
        value: { accountId: `eip155:${chain}:${address}`, blockNumber: 7n, signature: personalHash(text) },
      },
    }),
  }
}

export function signedUpdate(inboxId: InboxId, second: number, actions: Action<Signer>[]): Uint8Array {
  const clientTimestampNs = BigInt(second) * 1_000_000_000n
  const text = signatureText(inboxId, clientTimestampNs, actions)
  return encode(IdentityUpdateSchema, {
    inboxId,
    clientTimestampNs,
    actions: actions.map((action) => write(action, text)),
  })
}

function write(action: Action<Signer>, text: string): MessageInitShape<typeof ActionSchema> {
  const [kind, identifier, signature] = [kindOf(action.subject), textOf(action.subject), action.by.sign(text)]
  const owner = { identifier, identifierKind: kind === 'passkey' ? WIRE_KINDS.passkey : WIRE_KINDS.ethereum, signature }
  const members = {
    ethereum: { kind: { case: 'ethereum', value: identifier } },
    installation: { kind: { case: 'installation', value: fromHex(identifier) } },
    passkey: { kind: { case: 'passkey', value: { bytes: fromHex(identifier) } } },
  } as const
  const member = members[kind]
  switch (action.kind) {
    case 'create':
      return { kind: { case: 'create', value: { ...owner, nonce: action.nonce } } }
    case 'add':
      return {
        kind: {
          case: 'add',
          value: { member, existingMemberSignature: signature, newMemberSignature: action.consent.sign(text) },
        },
      }
    case 'revoke':
      return { kind: { case: 'revoke', value: { member, signature } } }
    case 'change-recovery':
      return { kind: { case: 'changeRecovery', value: owner } }
  }
}
