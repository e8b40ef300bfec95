import type { MessageInitShape } from '@bufbuild/protobuf'
import { fromHex } from '../bytes.ts'
import { type ActionSchema, IdentityUpdateSchema, type SignatureSchema } from '../gen/identity_pb.ts'
import type { InboxId, InstallationId } from '../ids.ts'
import { encode } from '../protobuf.ts'
import type { Intent } from './actions.ts'
import { WIRE_KINDS } from './identifier.ts'
import { type InstallationKeys, signWithInstallation } from './installation.ts'
import { signatureText } from './signature-text.ts'
import { addressOf, signWithWallet } from './wallet.ts'

type WireAction = MessageInitShape<typeof ActionSchema>
type WireSignature = MessageInitShape<typeof SignatureSchema>

interface Grant {
  walletKey: Uint8Array
  installation: InstallationKeys
  now: Date
}

/** An update that creates the wallet's inbox and grants it its first installation. */
export function signRegistration({ walletKey, nonce, installation, now }: Grant & { nonce: bigint }): Uint8Array {
  const identifier = addressOf(walletKey)
  const intents: Intent[] = [
    { kind: 'create', subject: `ethereum:${identifier}` },
    { kind: 'add', subject: `installation:${installation.installationId}` },
  ]
  return signUpdate({ walletKey, inboxId: installation.inboxId, now }, intents, (signature, text) => [
    { kind: { case: 'create', value: { identifier, identifierKind: WIRE_KINDS.ethereum, nonce, signature } } },
    grantAction(installation, signature, text),
  ])
}

/** An update that adds an installation to an inbox that exists. */
export function signGrant({ walletKey, installation, now }: Grant): Uint8Array {
  const intent: Intent = { kind: 'add', subject: `installation:${installation.installationId}` }
  return signUpdate({ walletKey, inboxId: installation.inboxId, now }, [intent], (signature, text) => [
    grantAction(installation, signature, text),
  ])
}

export function signRevocation(revocation: {
  walletKey: Uint8Array
  inboxId: InboxId
  installationId: InstallationId
  now: Date
}): Uint8Array {
  const { installationId } = revocation
  const member = { kind: { case: 'installation', value: fromHex(installationId) } } as const
  return signUpdate(revocation, [{ kind: 'revoke', subject: `installation:${installationId}` }], (signature) => [
    { kind: { case: 'revoke', value: { member, signature } } },
  ])
}

function signUpdate(
  { walletKey, inboxId, now }: { walletKey: Uint8Array; inboxId: InboxId; now: Date },
  intents: readonly Intent[],
  actions: (walletSignature: WireSignature, text: string) => WireAction[],
): Uint8Array {
  const clientTimestampNs = BigInt(now.getTime()) * 1_000_000n
  const text = signatureText(inboxId, clientTimestampNs, intents)
  const signature: WireSignature = { kind: { case: 'wallet', value: { bytes: signWithWallet(walletKey, text) } } }
  return encode(IdentityUpdateSchema, { inboxId, clientTimestampNs, actions: actions(signature, text) })
}

function grantAction(installation: InstallationKeys, existingMemberSignature: WireSignature, text: string): WireAction {
  const publicKey = fromHex(installation.installationId)
  const signature = signWithInstallation(installation, text)
  return {
    kind: {
      case: 'add',
      value: {
        member: { kind: { case: 'installation', value: publicKey } },
        existingMemberSignature,
        newMemberSignature: { kind: { case: 'installation', value: { publicKey, signature } } },
      },
    },
  }
}
