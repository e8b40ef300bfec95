import {
  type Forward,
  fingerprintOf,
  INTEGRITY_LIMITS,
  type LackReason,
  openRecord,
  type RepairAnswer,
} from '@reeve/engine'
import { cursorAt, type NetworkMessage } from '@reeve/network'
import type { Reader } from '../core.ts'
import { HOUR_MS } from '../durations.ts'
import type { Gap, GapCause, IntegritySignal } from '../gen/prisma/client.ts'
import type { ActiveLane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { recordConflicts } from './conflicts.ts'
import { giveUpGaps } from './gaps.ts'
import { type Arrival, growGraph } from './grow-graph.ts'
import { type Opened, openMissing, storeOpened } from './open-missing.ts'
import { ownerOf } from './peers.ts'

const CAUSES: Record<LackReason, GapCause> = {
  'not-held': 'NOT_HELD',
  'before-join': 'BEFORE_JOIN',
  deleted: 'DELETED',
  expired: 'EXPIRED',
}

/** An answer that was asked for, opened in memory. `store` needs the lane's fence, since keys were used. */
export async function readAnswer(
  core: Reader,
  lane: ActiveLane,
  signal: IntegritySignal,
  answer: RepairAnswer,
): Promise<{ opened: Opened; store(write: LaneWrite): Promise<void> } | undefined> {
  const peer = signal.sender
  const asked = { groupId: lane.groupId, dueAt: { not: null }, asked: { has: peer } }
  const gaps = await core.db.gap.findMany({ where: asked })
  if (gaps.length === 0) return undefined

  const items = new Map(answer.forwards.map((forward) => [forward, placed(forward)]))
  const opened = await openMissing(
    core,
    lane,
    [...items.values()].filter(({ data }) => data.length > 0),
    gaps,
  )
  return {
    opened,
    async store(write) {
      await storeOpened(write, opened, peer)
      const { arrivals, causes, hopeless, isForged } = weigh(lane, peer, items, opened)
      const denied = answer.lacks.filter(({ reason }) => reason === 'not-held').map(({ hash }) => hash)
      const disowned = await growGraph(write, arrivals, { inboxId: peer, hashes: denied })
      for (const { hash, reason } of answer.lacks) causes.set(hash, disowned.has(hash) ? 'INVENTED' : CAUSES[reason])
      await noteDenials(write, peer, causes)
      await giveUpGaps(
        write,
        gaps.flatMap(({ id, hash }) => (hopeless.has(hash) ? [{ id, cause: hopeless.get(hash) ?? null }] : [])),
      )
      if (isForged) await blameForwarder(write, signal)

      // Without progress, a peer that always says "more" would keep the bot asking.
      const goesOn = answer.more && opened.messages.length + arrivals.length > 0
      if (goesOn || answer.retryAfterSeconds > 0) await askAgain(write, peer, gaps, answer.retryAfterSeconds * 1000)
    },
  }
}

/**
 * Only the network can say where and when a message was sent. A forwarder's word is taken, within the day that repair
 * covers.
 */
function placed({ ciphertext = new Uint8Array(), sequence, sentAtMs }: Forward): NetworkMessage {
  const now = Date.now()
  const sentAt = new Date(Math.min(Math.max(sentAtMs, now - 2 * INTEGRITY_LIMITS.giveUpMs), now))
  return { data: ciphertext, cursor: cursorAt(sequence), sentAt }
}

interface Weighed {
  /** Records whose messages could not be read. They still close a chain, or prove a second story. */
  arrivals: Arrival[]
  /** By hash: why this peer could not fill the gap. */
  causes: Map<string, GapCause>
  /** By hash: why nobody can. The bytes are the very ones that were named. */
  hopeless: Map<string, GapCause>
  isForged: boolean
}

function weigh(
  { conversation }: ActiveLane,
  peer: string,
  items: Map<Forward, NetworkMessage>,
  { refused }: Opened,
): Weighed {
  const weighed: Weighed = { arrivals: [], causes: new Map(), hopeless: new Map(), isForged: false }
  for (const [forward, item] of items) {
    const refusal = refused.get(item)
    if (forward.ciphertext && !refusal) continue
    if (refusal === 'forged') weighed.isForged = true
    if (refusal && refusal !== 'early') {
      weighed.hopeless.set(fingerprintOf(item.data), refusal === 'forged' ? 'INVENTED' : 'UNREADABLE')
    }
    if (!forward.record) continue

    const record = openRecord(conversation.id, forward.record)
    if (!record) weighed.isForged = true
    const inboxId = record && ownerOf(conversation.state, record.author)
    if (!record || !inboxId) continue
    weighed.arrivals.push({ record, inboxId, forwardedBy: peer, sequence: forward.sequence, sentAt: item.sentAt })
    const cause = forward.reason === 'not-held' && inboxId === peer ? 'UNSENT' : CAUSES[forward.reason ?? 'not-held']
    weighed.causes.set(record.hash, refusal === 'keyless' ? 'UNREADABLE' : cause)
  }
  return weighed
}

/** One peer's word closes no gap: the others are still asked. */
async function noteDenials({ tx, group }: LaneWrite, peer: string, causes: Map<string, GapCause>): Promise<void> {
  if (causes.size === 0) return
  await tx.$executeRaw`
    UPDATE "Gap" g SET
      cause = CASE WHEN d.cause = 'NOT_HELD' THEN coalesce(g.cause, d.cause) ELSE d.cause END,
      denied = array_remove(denied, ${peer}) || ${peer}::text, asked = array_remove(asked, ${peer}) || ${peer}::text
    FROM unnest(${[...causes.keys()]}::text[], ${[...causes.values()]}::"GapCause"[]) AS d (hash, cause)
    WHERE g."groupId" = ${group.id} AND g.hash = d.hash AND g."dueAt" IS NOT NULL`
}

async function blameForwarder(write: LaneWrite, { id, sender: inboxId }: IntegritySignal): Promise<void> {
  // What an honest witness read on the other side of a fork does not open here either.
  if (await write.tx.witness.count({ where: { groupId: write.group.id, inboxId, differsSince: { not: null } } })) return
  await recordConflicts(write, [
    { kind: 'FORGED_FORWARD', key: `signal/${id}`, inboxId, evidence: [], messageRowId: null },
  ])
}

async function askAgain({ tx, group, wake }: LaneWrite, peer: string, gaps: Gap[], afterMs: number): Promise<void> {
  const until = new Date(Date.now() + Math.min(afterMs, HOUR_MS))
  if (afterMs > 0) await tx.repairEvent.createMany({ data: { groupId: group.id, peer, kind: 'TURNED_AWAY', until } })
  await tx.$executeRaw`
    UPDATE "Gap" SET asked = array_remove(asked, ${peer}), "dueAt" = least("dueAt", ${until})
    WHERE id = ANY(${gaps.map(({ id }) => id)}::bigint[]) AND "dueAt" IS NOT NULL AND NOT ${peer} = ANY(denied)`
  wake.push(['integrity', group.id])
}
