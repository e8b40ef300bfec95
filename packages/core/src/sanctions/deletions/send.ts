import { asMessageId, encodeDelete, isStillReadable, roleOf, sealMessage } from '@reeve/engine'
import { surroundingsOf } from '../../bots/installation-keys.ts'
import type { Core } from '../../core.ts'
import type { Prisma } from '../../gen/prisma/client.ts'
import { whyUnavailable } from '../../groups/unavailable.ts'
import { noteUnechoed } from '../../integrity/note-traffic.ts'
import { signAll } from '../../integrity/sign.ts'
import { nextOperation } from '../../sync/advance-operation.ts'
import { type ActiveLane, isActive, type Lane } from '../../sync/lane.ts'
import { isEchoOverdue } from '../../sync/lost-echo.ts'
import { digestOf } from '../../sync/outbox.ts'
import { refusalOf } from '../../sync/publish.ts'
import { StaleLane, writeLane } from '../../sync/write-lane.ts'

const AT_ONCE = 50

const UNSEALED = { laneId: null, epoch: null, content: null, data: null, senderHmac: null, sealedAt: null }

/** What one run of a lane remembers from turn to turn. */
export interface DeletionRun {
  published: Set<string>
  /** The last turn that had the choice went to deletions. */
  hadTurn: boolean
}

interface Open {
  id: bigint
  status: 'QUEUED' | 'SENDING'
  targetMessageId: string
  senderInboxId: string
  epoch: string | null
  digest: string | null
  data: Uint8Array | null
  senderHmac: Uint8Array | null
  sealedAt: Date | null
}

/**
 * Deletions go ahead of the group's operations, many in one write and one call. Until they are read back the lane
 * seals nothing else, since members' apps drop a message that too many later ones have overtaken.
 */
export async function sendDeletions(core: Core, lane: Lane, run: DeletionRun): Promise<Lane | 'waiting' | undefined> {
  if (lane.isDm) return undefined
  const open = await core.db.$queryRaw<Open[]>`
    SELECT d.id, d.status::text, m."messageId" AS "targetMessageId", m."senderInboxId", d.epoch, d.digest, d.data,
      d."senderHmac", d."sealedAt"
    FROM "Deletion" d JOIN "Message" m ON m.id = d."targetId"
    WHERE d."groupId" = ${lane.groupId} AND d.status IN ('QUEUED', 'SENDING')
      AND (d."laneId" = ${lane.id} OR (d.status = 'QUEUED' AND ${lane.acting}))
    ORDER BY d.status DESC, d.id LIMIT ${AT_ONCE}`
  if (open.length === 0) return undefined

  const sent = open.filter(({ status }) => status === 'SENDING')
  const lost = sent.filter(({ epoch }) => !isActive(lane) || !isStillReadable(lane.conversation, BigInt(epoch ?? 0)))
  if (lost.length > 0) return update(core, lane, lost, { ...UNSEALED, status: 'QUEUED' })
  if (sent.some(({ digest }) => !run.published.has(digest ?? ''))) return publish(core, lane, sent, run)
  if (sent.some(({ sealedAt }) => !isEchoOverdue(sealedAt))) return 'waiting'
  if (sent.length > 0) {
    run.hadTurn = true
    return update(core, lane, sent, { ...UNSEALED, status: 'QUEUED' })
  }
  if (!isActive(lane)) return update(core, lane, open, { status: 'FAILED', problem: whyUnavailable(lane)?.message })

  const bot = lane.keys.inboxId
  const denied = open.filter(({ senderInboxId }) => senderInboxId !== bot)
  if (denied.length > 0 && roleOf(lane.conversation.state, bot) !== 'super-admin') {
    return update(core, lane, denied, {
      status: 'FAILED',
      problem: 'The bot is no longer a super admin in this group.',
    })
  }

  // A flood must not keep the bot from removing whoever sends it.
  const yields = run.hadTurn && (await nextOperation(core, lane)) !== undefined
  run.hadTurn = !yields
  return yields ? undefined : seal(core, lane, open, run)
}

async function seal(core: Core, lane: ActiveLane, queued: Open[], run: DeletionRun): Promise<Lane> {
  const around = surroundingsOf(core, lane.keys)
  const epoch = String(lane.conversation.epoch)
  let { conversation } = lane
  const drafts = queued.map((deletion) => ({
    ...deletion,
    content: encodeDelete(asMessageId(deletion.targetMessageId)),
    idempotencyKey: `deletion-${deletion.id}`,
  }))
  const { signed, store } = await signAll(core, lane, drafts)
  const sealed: (Open & { messageId: string; content: Uint8Array })[] = []
  for (const deletion of signed) {
    const next = await sealMessage(conversation, deletion, around)
    const { data, senderHmac } = next.message
    sealed.push({ ...deletion, messageId: next.messageId, data, senderHmac, digest: digestOf(data) })
    conversation = next.conversation
  }

  const column = <Key extends keyof (typeof sealed)[number]>(key: Key): unknown[] => sealed.map((each) => each[key])
  const written = await writeLane(core, lane, { conversation }, async (write) => {
    await store(write)
    const count = await write.tx.$executeRaw`
      UPDATE "Deletion" d SET status = 'SENDING', "laneId" = ${lane.id}, epoch = ${epoch}, "sealedAt" = now(),
        "messageId" = s.message_id, digest = s.digest, data = s.data, "senderHmac" = s.hmac, content = s.content
      FROM unnest(${column('id').map(String)}::bigint[], ${column('messageId')}::text[], ${column('digest')}::text[],
        ${column('data')}::bytea[], ${column('senderHmac')}::bytea[], ${column('content')}::bytea[])
        AS s (id, message_id, digest, data, hmac, content)
      WHERE d.id = s.id AND d.status = 'QUEUED'`
    // One was undone meanwhile. Leaving it out would put a gap in the integrity chain, so all are sealed again.
    if (count < sealed.length) throw new StaleLane()
  })
  return publish(core, written, sealed, run)
}

async function publish(core: Core, lane: Lane, sent: Open[], run: DeletionRun): Promise<Lane> {
  const messages = sent.flatMap(({ data, senderHmac }) =>
    data && senderHmac ? { data, senderHmac, shouldPush: false } : [],
  )
  const failure = await refusalOf(core.network.publishMessages(messages))
  for (const { digest } of sent) run.published.add(digest ?? '')
  return failure ? update(core, lane, sent, { ...UNSEALED, status: 'FAILED', problem: failure.message }) : lane
}

function update(core: Core, lane: Lane, rows: Open[], data: Prisma.DeletionUpdateManyMutationInput): Promise<Lane> {
  return writeLane(core, lane, {}, async (write) => {
    await noteUnechoed(
      write,
      rows.flatMap(({ status, digest }) => (status === 'SENDING' && digest) || []),
    )
    await write.tx.deletion.updateMany({
      where: { id: { in: rows.map(({ id }) => id) }, status: { in: ['QUEUED', 'SENDING'] } },
      data,
    })
  })
}
