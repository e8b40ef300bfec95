import { fromHex, toHex, utf8 } from '../bytes.ts'
import { DigestSchema, SignedDigestSchema } from '../gen/integrity_pb.ts'
import type { InstallationKeys } from '../identity/installation.ts'
import { asConversationId, type ConversationId, type InstallationId } from '../ids.ts'
import { withoutTrailingBytes } from '../mls/header.ts'
import { sha256, sign, verify } from '../mls/primitives.ts'
import { decode, encode } from '../protobuf.ts'
import { areCounts, areHashes, areSequences, INTEGRITY_LIMITS, VERSION } from './limits.ts'
import { lengthPrefixed } from './record.ts'

/** An application message that a bot could read. */
interface Sighting {
  hash: string
  sequence: bigint
  epoch: number
  sentAtMs: number
}

/** What a bot tells a witness: where it stands, and what it has seen since it last told. */
export interface Digest {
  group: ConversationId
  epoch: bigint
  epochAuthenticator: string
  after: bigint
  upTo: bigint
  sightings: Sighting[]
  resendAfter: bigint | undefined
}

const DOMAIN = utf8('reeve integrity digest 1')

/** Clients ignore bytes after a message, so a node that adds some has not made another message. */
export function fingerprintOf(ciphertext: Uint8Array): string {
  return toHex(sha256(withoutTrailingBytes(ciphertext)))
}

export function signDigest({ group, sightings, ...rest }: Digest, { signingKey }: InstallationKeys): Uint8Array {
  const groupId = fromHex(group)
  const digest = encode(DigestSchema, {
    ...rest,
    epochAuthenticator: fromHex(rest.epochAuthenticator),
    sightings: sightings.map((each) => ({ ...each, hash: fromHex(each.hash), sentAtMs: BigInt(each.sentAtMs) })),
  })
  const signature = sign(signingKey, lengthPrefixed(DOMAIN, groupId, digest))
  return encode(SignedDigestSchema, { version: VERSION, groupId, digest, signature })
}

/** Undefined unless it is within the limits and this installation signed it. */
export function openDigest(bytes: Uint8Array, signer: InstallationId): Digest | undefined {
  const signed = decode(SignedDigestSchema, bytes)
  if (signed?.version !== VERSION) return undefined
  if (!verify(fromHex(signer), lengthPrefixed(DOMAIN, signed.groupId, signed.digest), signed.signature))
    return undefined
  const digest = decode(DigestSchema, signed.digest)
  if (!digest || digest.sightings.length > INTEGRITY_LIMITS.sightingsPerDigest) return undefined

  const { epoch, epochAuthenticator, after, upTo, resendAfter, sightings } = digest
  const isSound =
    areHashes(epochAuthenticator) &&
    areSequences(epoch, after, upTo, resendAfter ?? 0n) &&
    sightings.every((each) => areHashes(each.hash) && areSequences(each.sequence) && areCounts(each.epoch))
  if (!isSound) return undefined
  return {
    ...{ epoch, after, upTo, resendAfter },
    group: asConversationId(toHex(signed.groupId)),
    epochAuthenticator: toHex(epochAuthenticator),
    sightings: sightings.map(({ hash, sequence, epoch, sentAtMs }) => ({
      hash: toHex(hash),
      sequence,
      epoch,
      sentAtMs: Number(sentAtMs),
    })),
  }
}
