import type { InboxId } from '../ids.ts'
import { epochOf } from '../mls/epoch.ts'
import type { SignedCommit } from '../mls/key-schedule.ts'
import { stageCommit } from '../mls/process-commit.ts'
import { orViolation } from '../mls/violation.ts'
import { type Refusal, refuse } from '../refusal.ts'
import { floorAbove } from '../versions/floor.ts'
import { type Conversation, enter, type PendingCommit } from './conversation.ts'
import { fetchLogs } from './identity-logs.ts'
import { judgeCommit } from './judge-commit.ts'
import { type Received, skipped } from './outcome.ts'
import { packWelcomes, sealPackedWelcomes } from './seal-welcomes.ts'
import type { Surroundings } from './surroundings.ts'

/** A commit for the current epoch, signed by the leaf of `author`, that is not the one we have pending. */
export async function receiveCommit(
  conversation: Conversation,
  { signed, confirmationTag, author }: { signed: SignedCommit; confirmationTag: Uint8Array; author: InboxId },
  around: Surroundings,
): Promise<Received> {
  const { head } = conversation.mls
  const isOwnLeaf = signed.sender === head.ownLeaf
  // The key of a void commit is not used up: a real client rolls its ratchet back, and sends its next commit with it.
  const voided = (refusal: Refusal): Received =>
    isOwnLeaf ? skipped(conversation, 'own') : { kind: 'refused', conversation, actor: author, own: false, refusal }

  const staged = await orViolation(() => stageCommit(head, signed, confirmationTag))
  if ('violation' in staged) return voided(refuse('INVALID_COMMIT', `The commit is invalid: ${staged.violation}.`))
  const verdict = await judgeCommit(conversation, staged, (wanted) => fetchLogs(around, wanted))
  if ('refusal' in verdict) return voided(verdict.refusal)
  if (isOwnLeaf) return { kind: 'forked' }

  const { actor, actorDevice, after, ownerOf } = verdict
  const version = floorAbove(after, around.protocolVersion)
  if (version !== undefined) return { kind: 'paused', version }
  const { arrival } = staged
  if (!arrival) return { kind: 'removed', actor, after }
  const next = enter({ ...arrival, epoch: epochOf(arrival, ownerOf) }, conversation)
  return { kind: 'commit', conversation: next, actor, actorInstallation: actorDevice, own: false, welcomes: [] }
}

/** The commit was judged in this very epoch, and identity logs only grow. Only our own version can have changed. */
export function mergeOwnCommit(
  conversation: Conversation,
  pending: PendingCommit,
  sequence: bigint,
  { installation, protocolVersion }: Surroundings,
): Received {
  const next = enter(pending.next, conversation)
  const version = floorAbove(next.state, protocolVersion)
  if (version !== undefined) return { kind: 'paused', version }
  const { invitations } = pending
  const packedWelcomes = invitations.joiners.length > 0 ? packWelcomes(invitations, sequence) : undefined
  return {
    kind: 'commit',
    conversation: next,
    actor: installation.inboxId,
    actorInstallation: installation.installationId,
    own: true,
    packedWelcomes,
    get welcomes() {
      return packedWelcomes ? sealPackedWelcomes(packedWelcomes) : []
    },
  }
}
