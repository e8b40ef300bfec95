import {
  abandonCommit,
  type Conversation,
  decodeContent,
  disappearsAfterMs,
  FIELDS,
  type GroupState,
  type InboxId,
  type InstallationId,
  isStillReadable,
  type Refusal,
  receive,
  toHex,
} from '@reeve/engine'
import { type Cursor, type NetworkMessage, sequenceOf } from '@reeve/network'
import { surroundingsOf } from '../bots/installation-keys.ts'
import { whyLeaveIsVoid } from '../bots/leave-group.ts'
import type { Core } from '../core.ts'
import { extendTrail, type Trail, type WeighedTrail, weighTrail } from '../forks/trail.ts'
import type { GroupStatus } from '../gen/prisma/client.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { StepEnd } from '../operations/progress.ts'
import type { Forgotten } from '../restores/notice.ts'
import { deletionEchoes } from '../sanctions/deletions/echoes.ts'
import type { ActiveLane } from './lane.ts'
import { digestOf, type InFlight } from './outbox.ts'

export interface ReadCommit {
  kind: 'commit'
  digest: string
  actor: InboxId
  /** Unknown for a commit that removes the bot. */
  actorInstallation?: InstallationId
  at: Date
  before: Conversation
  /** A commit that removes the bot leads to no epoch that it can know. */
  after: { state: GroupState; epochAuthenticator: string | undefined }
}

export type LaneEvent =
  | ReadCommit
  | { kind: 'message'; message: ReadMessage }
  | { kind: 'refusal'; actor: InboxId; refusal: Refusal }
  | { kind: 'landed'; sent: InFlight; end: StepEnd; welcomes: Uint8Array | undefined }

/** Some pages of the network's log, worked through in memory. Nothing of it is stored yet. */
interface Batch {
  conversation: Conversation
  cursor: Cursor
  status: GroupStatus
  pausedFor: string | null
  trail: Trail
  skipped: number
  inFlight: InFlight | undefined
  events: LaneEvent[]
  forgotten: Forgotten[]
}

export type WeighedBatch = Omit<Batch, 'trail'> & { trail: WeighedTrail }

/** Bad bytes are counted and passed. A failed lookup throws, so that the cursor stays where it was. */
export async function readBatch(
  core: Core,
  lane: ActiveLane,
  inFlight: InFlight | undefined,
  pages: AsyncIterable<NetworkMessage[]>,
): Promise<WeighedBatch> {
  const { conversation, cursor, status, pausedFor } = lane
  const trail: Trail = { commits: [], signs: [] }
  const batch: Batch = {
    conversation,
    cursor,
    status,
    pausedFor,
    trail,
    inFlight,
    skipped: 0,
    events: [],
    forgotten: [],
  }
  for await (const items of pages) {
    await readPage(core, lane, batch, items)
    if (batch.status !== 'ACTIVE') break
  }
  return { ...batch, trail: await weighTrail(core, lane, trail) }
}

async function readPage(core: Core, lane: ActiveLane, batch: Batch, items: NetworkMessage[]): Promise<void> {
  const around = surroundingsOf(core, lane.keys)
  const deletionEcho = deletionEchoes(core, items)
  const self = { sender: lane.keys.inboxId, senderInstallation: lane.keys.installationId }

  for (const item of items) {
    const sent = batch.inFlight
    if (sent?.message && Buffer.compare(sent.data, item.data) === 0) {
      addMessage(batch, item, { ...sent.message, ...self, epoch: sent.epoch })
      const isLeave = decodeContent(sent.message.content)?.kind === 'leave-request'
      land(batch, (isLeave && whyLeaveIsVoid(batch.conversation.state, self.sender)) || 'done')
    } else {
      const outcome = await receive(batch.conversation, { data: item.data, sequence: sequenceOf(item.cursor) }, around)
      const deletion = outcome.kind === 'skipped' && outcome.reason === 'own' && (await deletionEcho(item))
      if (deletion) addMessage(batch, item, { ...deletion, ...self })
      else if (outcome.kind === 'skipped' && outcome.forgotten) {
        batch.conversation = outcome.conversation
        batch.forgotten.push({ sentAt: item.sentAt, idempotencyKey: outcome.forgotten.idempotencyKey })
        addMessage(batch, item, { ...outcome.forgotten, ...self })
      } else apply(batch, item, outcome)
    }

    // A bot that has asked to leave stops reading at once, though it takes a super admin to remove it.
    if (hasAskedToLeave(batch, item, lane)) batch.status = 'REMOVED'

    // A paused lane stays before the commit that paused it, and reads it again after an upgrade.
    if (batch.status !== 'PAUSED') batch.cursor = item.cursor
    if (batch.status !== 'ACTIVE') batch.conversation = abandonCommit(batch.conversation)
    if (isOvertaken(batch)) land(batch, 'superseded')
    if (batch.status !== 'ACTIVE') return
  }
}

type Outcome = Awaited<ReturnType<typeof receive>>

function apply(batch: Batch, item: NetworkMessage, outcome: Outcome): void {
  const before = batch.conversation
  const addCommit = (
    { actor, actorInstallation }: Pick<ReadCommit, 'actor' | 'actorInstallation'>,
    after: ReadCommit['after'],
  ): void => {
    batch.events.push({
      kind: 'commit',
      digest: digestOf(item.data),
      actor,
      actorInstallation,
      at: item.sentAt,
      before,
      after,
    })
  }
  extendTrail(batch.trail, before, item, outcome)
  if ('conversation' in outcome) batch.conversation = outcome.conversation

  switch (outcome.kind) {
    case 'message':
      addMessage(batch, item, outcome)
      return
    case 'commit': {
      const { state, epochAuthenticator } = outcome.conversation
      addCommit(outcome, { state, epochAuthenticator: toHex(epochAuthenticator) })
      if (outcome.own) land(batch, 'done', outcome.packedWelcomes)
      return
    }
    case 'refused':
      batch.events.push({ kind: 'refusal', actor: outcome.actor, refusal: outcome.refusal })
      return
    case 'removed':
      batch.status = 'REMOVED'
      addCommit(outcome, { state: outcome.after, epochAuthenticator: undefined })
      return
    case 'paused':
      batch.status = 'PAUSED'
      batch.pausedFor = outcome.version
      return
    case 'forked':
      batch.status = 'FORKED'
      batch.forgotten.push({ sentAt: item.sentAt })
      return
    case 'skipped':
      // A commit that lost its race is ordinary traffic.
      if (outcome.reason !== 'stale-commit') batch.skipped += 1
  }
}

function addMessage(
  batch: Batch,
  { cursor, sentAt, data: ciphertext }: NetworkMessage,
  message: Omit<Extract<Outcome, { kind: 'message' }>, 'kind' | 'conversation'>,
): void {
  const { messageId, sender, senderInstallation, content: bytes } = message
  const content = decodeContent(bytes)
  if (!content) {
    batch.skipped += 1
    return
  }
  const { state, epoch } = batch.conversation
  const floor = message.epoch === epoch ? state.attributes.get(FIELDS.minVersion) : undefined
  batch.events.push({
    kind: 'message',
    message: {
      ...{ messageId, sender, senderInstallation, cursor, sentAt, bytes, content, floor, state, ciphertext },
      epoch: message.epoch,
      disappearsAfterMs: disappearsAfterMs(state),
    },
  })
}

/** The request may come from any installation of its inbox. */
function hasAskedToLeave({ events, conversation }: Batch, { cursor }: NetworkMessage, lane: ActiveLane): boolean {
  const { inboxId } = lane.keys
  const message = events.findLast((event) => event.kind === 'message')?.message
  if (message?.cursor !== cursor || message.sender !== inboxId || message.content.kind !== 'leave-request') return false
  return !lane.isDm && !whyLeaveIsVoid(conversation.state, inboxId)
}

/** A commit is overtaken by any other in its epoch; a message, once members have dropped that epoch's keys. */
function isOvertaken({ inFlight, conversation, status }: Batch): boolean {
  if (!inFlight) return false
  if (status !== 'ACTIVE') return true
  return inFlight.message ? !isStillReadable(conversation, inFlight.epoch) : !conversation.hasPendingCommit
}

function land(batch: Batch, end: StepEnd, welcomes?: Uint8Array): void {
  if (batch.inFlight) batch.events.push({ kind: 'landed', sent: batch.inFlight, end, welcomes })
  batch.inFlight = undefined
}
