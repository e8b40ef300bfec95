import { fromBinary } from '@bufbuild/protobuf'
import { WelcomeMetadataSchema } from '../gen/group_pb.ts'
import { UnsealedWelcomesSchema } from '../gen/stored_pb.ts'
import { installationIdOf } from '../ids.ts'
import { deriveKeyPair } from '../mls/hpke.ts'
import { type Invitations, welcomeFor } from '../mls/invitations.ts'
import { hmac, randomBytes, SECRET_BYTES } from '../mls/primitives.ts'
import { wrapWelcome } from '../mls/welcome-wrapper.ts'
import { encode } from '../protobuf.ts'
import { requireFormat, STORED_FORMAT } from '../stored-format.ts'
import type { SealedWelcome } from './surroundings.ts'

export const X25519_WRAPPER = 1

/** What to store until the welcomes are published. For 250 newcomers it is 200 times smaller than they are. */
export function packWelcomes({ encryptedGroupInfo, joiners }: Invitations, sequence: bigint): Uint8Array {
  const seed = randomBytes(SECRET_BYTES)
  return encode(UnsealedWelcomesSchema, {
    format: STORED_FORMAT,
    encryptedGroupInfo,
    joiners: [...joiners],
    sequence,
    seed,
  })
}

/** It gives the same bytes each time. */
export function sealPackedWelcomes(packed: Uint8Array): SealedWelcome[] {
  const { format, sequence, seed, ...invitations } = fromBinary(UnsealedWelcomesSchema, packed)
  requireFormat({ format }, 'batch of welcomes')
  const metadata = encode(WelcomeMetadataSchema, { messageCursor: sequence })
  return invitations.joiners.map((joiner) => {
    const ephemeral = deriveKeyPair(hmac(seed, joiner.secrets))
    return {
      installationId: installationIdOf(joiner.signatureKey),
      hpkePublicKey: joiner.initKey,
      algorithm: X25519_WRAPPER,
      ...wrapWelcome(joiner.initKey, ephemeral, { data: welcomeFor(invitations, joiner), metadata }),
    }
  })
}
