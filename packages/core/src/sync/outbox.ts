import { hash } from 'node:crypto'
import { asMessageId, type MessageId, type OutgoingMessage } from '@reeve/engine'
import type { Reader } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { OperationStep } from '../gen/prisma/client.ts'
import { endStep, type StepEnd } from '../operations/progress.ts'
import { places } from '../vault/places.ts'
import type { Lane } from './lane.ts'
import type { LaneWrite } from './write-lane.ts'

interface Outgoing extends OutgoingMessage {
  epoch: bigint
  /** Absent for a commit. */
  message?: { messageId: MessageId; content: Uint8Array } | undefined
}

/** Stored, perhaps published, and not yet read back. A lane has at most one. */
export interface InFlight extends Outgoing {
  step: OperationStep
  sealedAt: Date
}

export function digestOf(data: Uint8Array): string {
  return hash('sha256', data)
}

export async function storeOutgoing(
  { core, tx, lane }: LaneWrite,
  step: Pick<OperationStep, 'operationId' | 'description' | 'last'>,
  { data, senderHmac, shouldPush, epoch, message }: Outgoing,
): Promise<void> {
  const content = message && core.vault.seal(message.content, places.message(lane.groupId, message.messageId))
  const [stored] = await tx.$queryRaw<OperationStep[]>`
    WITH step AS (
      INSERT INTO "OperationStep" ("operationId", description, last, digest)
      VALUES (${step.operationId}, ${textColumn(step.description)}, ${step.last}, ${digestOf(data)}) RETURNING *
    ), outgoing AS (
      INSERT INTO "OutgoingMessage" ("stepId", "laneId", data, "senderHmac", "shouldPush", epoch, "messageId", content)
      SELECT id, ${lane.id}, ${data}, ${senderHmac}, ${shouldPush}, ${String(epoch)}, ${message?.messageId ?? null},
        ${content ?? null}::bytea FROM step
    )
    SELECT * FROM step`
  lane.outbox = stored ? { data, senderHmac, shouldPush, epoch, message, step: stored, sealedAt: new Date() } : 'unread'
}

export async function readInFlight({ db, vault }: Reader, lane: Lane): Promise<InFlight | undefined> {
  if (lane.outbox !== 'unread') return lane.outbox === 'empty' ? undefined : lane.outbox
  const row = await db.outgoingMessage.findUnique({ where: { laneId: lane.id }, include: { step: true } })
  if (!row) return undefined
  const { data, senderHmac, shouldPush, step, sealedAt, messageId, content } = row
  const message =
    messageId && content
      ? { messageId: asMessageId(messageId), content: vault.open(content, places.message(lane.groupId, messageId)) }
      : undefined
  return { data, senderHmac, shouldPush, step, sealedAt, epoch: BigInt(row.epoch), message }
}

/** Takes a message out of the outbox. The step of a commit that adds devices ends only when they are welcomed. */
export async function landMessage(
  write: LaneWrite,
  { step, message }: InFlight,
  end: StepEnd,
  welcomes?: Uint8Array,
): Promise<void> {
  // Each commit of the lane's own replaces its leaf key.
  await write.tx.$executeRaw`
    WITH landed AS (DELETE FROM "OutgoingMessage" WHERE "stepId" = ${step.id})
    UPDATE "Lane" SET "leafKeySince" = now() WHERE id = ${write.lane.id} AND ${!message && end === 'done'}`
  write.lane.outbox = 'empty'
  if (!welcomes) return endStep(write, step, end)

  const { core, tx, lane } = write
  const packed = core.vault.seal(welcomes, places.welcomes(lane.id))
  await tx.outgoingWelcomes.createMany({ data: { stepId: step.id, laneId: lane.id, packed } })
}
