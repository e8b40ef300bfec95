import {
  decodeKeyPackage,
  encodeKeyPackage,
  generateKeyPackageWithKey,
  type KeyPackage,
  verifyKeyPackage,
} from 'ts-mls/keyPackage.js'
import { verifyLeafNodeSignatureKeyPackage } from 'ts-mls/leafNode.js'
import type { Lifetime } from 'ts-mls/lifetime.js'
import { attempt } from '../attempt.ts'
import { NO_BYTES, sameBytes } from '../bytes.ts'
import { demandWellFormed, EXTENSION, supportsExtensions, typesOf, XMTP_CAPABILITIES } from './extensions.ts'
import { agree, randomBytes, SECRET_BYTES, signingPair } from './primitives.ts'
import { suite } from './suite.ts'
import { demand } from './violation.ts'
import { decodeExactly, vector } from './wire.ts'

export { encodeKeyPackage, type KeyPackage }

export interface OwnKeyPackage {
  keyPackage: KeyPackage
  initPrivateKey: Uint8Array
  leafPrivateKey: Uint8Array
}

/** A last-resort package, as all of XMTP's are: one serves every group until it is replaced. */
export async function generateKeyPackage(owner: {
  signingKey: Uint8Array
  identity: Uint8Array
  applicationId: Uint8Array
  lifetime: Lifetime
}): Promise<OwnKeyPackage> {
  const { publicPackage, privatePackage } = await generateKeyPackageWithKey(
    { credentialType: 'basic', identity: owner.identity },
    {
      versions: ['mls10'],
      ciphersuites: [suite.name],
      extensions: XMTP_CAPABILITIES.extensionTypes,
      proposals: XMTP_CAPABILITIES.proposalTypes,
      credentials: XMTP_CAPABILITIES.credentialTypes,
    },
    owner.lifetime,
    [{ extensionType: EXTENSION.lastResort, extensionData: NO_BYTES }],
    { signKey: owner.signingKey, publicKey: signingPair(owner.signingKey).publicKey },
    suite,
    [{ extensionType: 'application_id', extensionData: vector(owner.applicationId) }],
  )
  const { initPrivateKey, hpkePrivateKey: leafPrivateKey } = privatePackage
  return { keyPackage: publicPackage, initPrivateKey, leafPrivateKey }
}

export function parseKeyPackage(bytes: Uint8Array): KeyPackage {
  const keyPackage = decodeExactly(decodeKeyPackage, bytes)
  demand(keyPackage, 'it cannot be read')
  return keyPackage
}

/** RFC 9420 §10.1, bar the lifetime: a commit may be read long after the package that it added has expired. */
export async function demandAuthentic(keyPackage: KeyPackage): Promise<void> {
  const { cipherSuite, leafNode, initKey, extensions } = keyPackage
  demand(cipherSuite === suite.name, 'a key package is for another cipher suite')
  demand(
    (await verifyLeafNodeSignatureKeyPackage(leafNode, suite.signature)) &&
      (await verifyKeyPackage(keyPackage, suite.signature)),
    'a key package is not signed by its device',
  )
  demand(!sameBytes(initKey, leafNode.hpkePublicKey), 'a key package uses one key twice')
  demandWellFormed(extensions)
  demand(supportsExtensions(leafNode, typesOf(extensions)), 'a key package has an extension that it does not support')
}

/** Encrypting to a key of low order fails, which would stop a commit for everyone else in it too. */
export function demandEncryptable({ initKey, leafNode }: KeyPackage): void {
  const probe = randomBytes(SECRET_BYTES)
  demand(
    attempt(() => agree(probe, initKey) && agree(probe, leafNode.hpkePublicKey)),
    'nothing can be encrypted to its keys',
  )
}
