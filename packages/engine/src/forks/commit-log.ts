import { fromHex, toHex } from '../bytes.ts'
import { SignatureSchema, VerdictSchema } from '../gen/commit-log_pb.ts'
import type { ConversationId } from '../ids.ts'
import { sign, signingPair, verify } from '../mls/primitives.ts'
import { decode, encode } from '../protobuf.ts'

const RESULT = { applied: 1, invalid: 4 }

/** What became of one commit. Authenticators are in hex. */
export interface CommitVerdict {
  sequence: bigint
  applied: boolean
  before: string
  /** Where the group stood afterwards. */
  epoch: bigint
  authenticator: string
}

export interface SignedVerdict {
  entry: Uint8Array
  signature: Uint8Array
}

/** How far a reader has come in a group's log. */
export interface LogState {
  /** In hex: the key of the first entry that was properly signed. */
  key: string | undefined
  head: Pick<CommitVerdict, 'sequence' | 'epoch' | 'authenticator'> | undefined
}

export function signVerdict(id: ConversationId, verdict: CommitVerdict, signer: Uint8Array): SignedVerdict {
  const entry = encode(VerdictSchema, {
    groupId: fromHex(id),
    sequence: verdict.sequence,
    authenticatorBefore: fromHex(verdict.before),
    result: verdict.applied ? RESULT.applied : RESULT.invalid,
    epoch: verdict.epoch,
    authenticator: fromHex(verdict.authenticator),
  })
  const signature = encode(SignatureSchema, { bytes: sign(signer, entry), publicKey: signingPair(signer).publicKey })
  return { entry, signature }
}

/** Anyone can append to a log. This keeps what libxmtp keeps, so that the bot and members' apps read the same one. */
export function readLog(id: ConversationId, start: LogState, records: readonly SignedVerdict[]): LogState {
  let { key, head } = start
  for (const record of records) {
    const signature = decode(SignatureSchema, record.signature)
    if (!signature || (key ?? toHex(signature.publicKey)) !== toHex(signature.publicKey)) continue
    if (!verify(signature.publicKey, record.entry, signature.bytes)) continue
    key = toHex(signature.publicKey)
    const verdict = decodeVerdict(id, record.entry)
    if (verdict && continuesLog(head, verdict)) head = verdict
  }
  return { key, head }
}

export function continuesLog(head: LogState['head'], verdict: CommitVerdict): boolean {
  if (verdict.sequence <= (head?.sequence ?? 0n)) return false
  if (!head) return true
  if (!verdict.applied) return verdict.epoch === head.epoch && verdict.authenticator === head.authenticator
  return verdict.epoch === head.epoch + 1n && (head.authenticator === '' || verdict.before === head.authenticator)
}

function decodeVerdict(id: ConversationId, bytes: Uint8Array): CommitVerdict | undefined {
  const entry = decode(VerdictSchema, bytes)
  if (!entry || toHex(entry.groupId) !== id) return undefined
  return {
    sequence: entry.sequence,
    applied: entry.result === RESULT.applied,
    before: toHex(entry.authenticatorBefore),
    epoch: entry.epoch,
    authenticator: toHex(entry.authenticator),
  }
}
