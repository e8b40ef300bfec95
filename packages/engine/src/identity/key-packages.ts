import { fromBinary } from '@bufbuild/protobuf'
import { utf8 } from '../bytes.ts'
import { KeyPackageSecretSchema } from '../gen/stored_pb.ts'
import { type InboxId, type InstallationId, installationIdOf, isInboxId } from '../ids.ts'
import { typesOf } from '../mls/extensions.ts'
import {
  demandAuthentic,
  demandEncryptable,
  encodeKeyPackage,
  generateKeyPackage,
  type KeyPackage,
  type OwnKeyPackage,
  parseKeyPackage,
} from '../mls/key-package.ts'
import { describeLeaf } from '../mls/tree.ts'
import { demand, orViolation } from '../mls/violation.ts'
import { encode } from '../protobuf.ts'
import { type Refusal, refuse } from '../refusal.ts'
import { requireFormat, STORED_FORMAT } from '../stored-format.ts'
import { bandOf, type VersionBand } from '../versions/band.ts'
import { claimedInbox, encodeCredential } from './credential.ts'
import type { InstallationKeys } from './installation.ts'

// As real clients have it: 84 days, from an hour ago for the sake of slow clocks.
const LIFETIME_SECONDS = 84n * 24n * 3600n
const CLOCK_MARGIN_SECONDS = 3600n

interface KeyPackageFacts {
  inboxId: InboxId
  installationId: InstallationId
  versions: VersionBand
}

export function freshKeyPackage({ inboxId, signingKey }: InstallationKeys, now: Date): Promise<OwnKeyPackage> {
  const lifetime = { notBefore: secondsOf(now) - CLOCK_MARGIN_SECONDS, notAfter: secondsOf(now) + LIFETIME_SECONDS }
  return generateKeyPackage({ signingKey, identity: encodeCredential(inboxId), applicationId: utf8(inboxId), lifetime })
}

/** `bytes` is to upload. `secret` is to store: it opens every welcome that is addressed to `initKey`. */
export async function createKeyPackage(
  installation: InstallationKeys,
  now: Date,
): Promise<{ bytes: Uint8Array; initKey: Uint8Array; expiresAt: Date; secret: Uint8Array }> {
  const { keyPackage, ...privateKeys } = await freshKeyPackage(installation, now)
  const bytes = encodeKeyPackage(keyPackage)
  return {
    bytes,
    initKey: keyPackage.initKey,
    expiresAt: new Date(Number(keyPackage.leafNode.lifetime.notAfter) * 1000),
    secret: encode(KeyPackageSecretSchema, { format: STORED_FORMAT, keyPackage: bytes, ...privateKeys }),
  }
}

export function decodeKeyPackageSecret(secret: Uint8Array): OwnKeyPackage {
  const stored = fromBinary(KeyPackageSecretSchema, secret)
  requireFormat(stored, 'key package')
  const { keyPackage, initPrivateKey, leafPrivateKey } = stored
  return { keyPackage: parseKeyPackage(keyPackage), initPrivateKey, leafPrivateKey }
}

/** Checks the signatures, suite, keys and lifetime. Whether the inbox grants the installation is for its log to say. */
export async function inspectKeyPackage(bytes: Uint8Array, now: Date): Promise<KeyPackageFacts | { refusal: Refusal }> {
  const read = await readKeyPackage(bytes, now)
  return 'refusal' in read ? read : read.facts
}

export async function readKeyPackage(
  bytes: Uint8Array,
  now: Date,
): Promise<{ keyPackage: KeyPackage; facts: KeyPackageFacts } | { refusal: Refusal }> {
  const read = await orViolation(async () => {
    const keyPackage = parseKeyPackage(bytes)
    await demandAuthentic(keyPackage)
    demandEncryptable(keyPackage)
    const { leafNode } = keyPackage
    demand(leafNode.lifetime.notBefore < secondsOf(now), 'it is not valid yet')
    demand(secondsOf(now) < leafNode.lifetime.notAfter, 'it has expired')
    const inboxId = claimedInbox(describeLeaf(leafNode, 0))
    demand(inboxId && isInboxId(inboxId), 'it names no inbox')
    const versions = bandOf({ extensions: typesOf(keyPackage.extensions), proposals: leafNode.capabilities.proposals })
    return { keyPackage, facts: { inboxId, installationId: installationIdOf(leafNode.signaturePublicKey), versions } }
  })
  if ('violation' in read)
    return { refusal: refuse('INVALID_KEY_PACKAGE', `The key package is invalid: ${read.violation}.`) }
  return read
}

function secondsOf(time: Date): bigint {
  return BigInt(Math.floor(time.getTime() / 1000))
}
