import { concat, utf8 } from '../bytes.ts'
import { expand } from '../mls/kdf.ts'
import { hmac } from '../mls/primitives.ts'
import type { Conversation } from './conversation.ts'
import type { Surroundings } from './surroundings.ts'

const SALT = utf8('libXMTP HKDF salt!')
const PERIOD_MS = 30 * 24 * 3600 * 1000
const KEY_BYTES = 42

/** Lets a push server that holds the key tell an inbox's own messages from others'. Members cannot check it. */
export function senderHmacOf(data: Uint8Array, { mls }: Conversation, { installation, now }: Surroundings): Uint8Array {
  const { groupId } = mls.head.context
  const period = Buffer.alloc(8)
  period.writeBigInt64LE(BigInt(Math.floor(now.getTime() / PERIOD_MS)))
  return hmac(expand(hmac(SALT, concat(installation.hmacRoot, groupId)), concat(groupId, period), KEY_BYTES), data)
}
