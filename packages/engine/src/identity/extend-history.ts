import { toHex } from '../bytes.ts'
import { IdentityUpdateSchema, type Signature, SignatureSchema } from '../gen/identity_pb.ts'
import { type InboxId, isInboxId } from '../ids.ts'
import { decode, encode } from '../protobuf.ts'
import { type Refusal, refuse } from '../refusal.ts'
import { type Action, readAction } from './actions.ts'
import { applyAction } from './associations.ts'
import { assembleHistory, type InboxHistory, revisionOf } from './history.ts'
import { signatureText } from './signature-text.ts'
import { type Verified, type VerifySmartWallet, verifySignature } from './signatures.ts'

export interface IdentityLogEntry {
  sequenceId: bigint
  bytes: Uint8Array
}

type Verify = (signature: Signature) => Promise<Verified | undefined>

/** The inbox that an update claims to be for. Nothing is verified. */
export function inboxIdOfUpdate(bytes: Uint8Array): InboxId | undefined {
  const claimed = decode(IdentityUpdateSchema, bytes)?.inboxId
  return claimed && isInboxId(claimed) ? claimed : undefined
}

/** Verifies every signature of the next update and applies its actions, all or none. */
export async function extendHistory(
  history: InboxHistory,
  entry: IdentityLogEntry,
  verifySmartWallet: VerifySmartWallet,
): Promise<{ history: InboxHistory } | { refusal: Refusal }> {
  const { inboxId } = history
  const update = decode(IdentityUpdateSchema, entry.bytes)
  const actions = update?.actions.map(readAction)
  if (!update || !actions?.every((action) => action !== undefined)) return invalid('it cannot be read')
  if (update.inboxId !== inboxId) return invalid('it belongs to another inbox')
  if (entry.sequenceId <= history.sequenceId) return invalid('it is out of order')

  const verify = verifierFor(signatureText(inboxId, update.clientTimestampNs, actions), verifySmartWallet)
  const usedSignatures = new Set(history.usedSignatures)
  let { associations } = history
  for (const unverified of actions) {
    const action = await verifyAction(unverified, verify)
    if (!action) return invalid('a signature does not verify')
    for (const { fingerprint } of action.kind === 'add' ? [action.by, action.consent] : [action.by]) {
      // One signature may serve several actions of an update, but never a later update.
      if (history.usedSignatures.has(fingerprint)) return invalid('it replays a signature')
      usedSignatures.add(fingerprint)
    }
    const next = applyAction(inboxId, associations, action)
    if (typeof next === 'string') return invalid(next)
    associations = next
  }
  if (!associations.recovery) return invalid('the inbox has not been created')

  const revisions = [...history.revisions, revisionOf(associations, entry.sequenceId)]
  return { history: assembleHistory({ inboxId, associations, usedSignatures, revisions }) }
}

async function verifyAction(action: Action<Signature>, verify: Verify): Promise<Action<Verified> | undefined> {
  const by = await verify(action.by)
  if (!by) return undefined
  if (action.kind !== 'add') return { ...action, by }
  const consent = await verify(action.consent)
  return consent && { ...action, by, consent }
}

/** Checks each distinct signature once: a registration carries the wallet's twice. */
function verifierFor(text: string, verifySmartWallet: VerifySmartWallet): Verify {
  const verdicts = new Map<string, Verified | undefined>()
  return async (signature) => {
    const key = toHex(encode(SignatureSchema, signature))
    if (!verdicts.has(key)) verdicts.set(key, await verifySignature(signature, text, verifySmartWallet))
    return verdicts.get(key)
  }
}

function invalid(cause: string): { refusal: Refusal } {
  return { refusal: refuse('INVALID_IDENTITY', `The identity update is invalid: ${cause}.`) }
}
