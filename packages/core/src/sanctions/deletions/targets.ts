import { isDeletable } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Failure } from '../../errors.ts'
import { Prisma } from '../../gen/prisma/client.ts'
import { whyUnavailable } from '../../groups/unavailable.ts'
import { SIGNALS } from '../../messages/list-messages.ts'
import type { Venue } from '../facts.ts'
import type { Order } from '../order.ts'

/** A stored message, with what decides whether it can be deleted. */
export interface Target {
  id: bigint
  groupId: string
  messageId: string
  senderInboxId: string
  contentType: string
  sentAt: Date
  /** It is deleted, or about to be. */
  gone: boolean
  /** Someone else sent a message with its id first. */
  borrowedId: boolean
}

export function whyUndeletable(venue: Venue, target?: Target): Failure | undefined {
  const unavailable = whyUnavailable(venue)
  if (unavailable) return unavailable
  if (venue.botRole !== 'SUPER_ADMIN' && target?.senderInboxId !== venue.botInboxId) {
    const message =
      "Members' apps let only a super admin delete others' messages, and the bot is not one in this group."
    return { code: 'POLICY_DENIED', message }
  }
  if (!target) return undefined
  if (!isDeletable(target.contentType)) {
    return { code: 'NOT_DELETABLE', message: `Members' apps do not delete content of the type ${target.contentType}.` }
  }
  if (!target.borrowedId) return undefined
  const message = "It has the id of someone else's earlier message, and members' apps would delete that one."
  return { code: 'NOT_DELETABLE', message }
}

export function targetOf(targets: Target[], groupId: Order['groupId'], message: Order['message']): Target | undefined {
  return targets.find(
    (each) =>
      each.groupId === groupId && each.messageId === message?.messageId && each.senderInboxId === message.senderInboxId,
  )
}

export async function findTargets(tx: Transaction, orders: Pick<Order, 'groupId' | 'message'>[]): Promise<Target[]> {
  const named = orders.flatMap(({ groupId, message }) => (groupId && message ? { groupId, ...message } : []))
  if (named.length === 0) return []
  return selectTargets(
    tx,
    Prisma.sql`(m."groupId", m."messageId", m."senderInboxId") IN (
      SELECT * FROM unnest(${named.map((each) => each.groupId)}::text[], ${named.map((each) => each.messageId)}::text[],
        ${named.map((each) => each.senderInboxId)}::text[]))`,
  )
}

export interface Purge {
  inboxIds: string[]
  since: Date
  /** Without one, all of the community's groups. */
  groupId: string | null
}

/** The sender is the one that MLS proved when the bot read the message. */
export async function findPurged(tx: Transaction, communityId: string, purge: Purge): Promise<Target[]> {
  const targets = await selectTargets(
    tx,
    Prisma.sql`m."senderInboxId" = ANY(${purge.inboxIds}::text[]) AND m."sentAt" >= ${purge.since}
      AND m.kind <> ALL(${SIGNALS}::text[])
      AND m."groupId" IN (
        SELECT id FROM "Group"
        WHERE "communityId" = ${communityId} AND "dmId" IS NULL AND id = coalesce(${purge.groupId}, id))`,
  )
  return targets.filter(({ gone }) => !gone)
}

function selectTargets(tx: Transaction, condition: Prisma.Sql): Promise<Target[]> {
  return tx.$queryRaw<Target[]>`
    SELECT m.id, m."groupId", m."messageId", m."senderInboxId", m."contentType", m."sentAt",
      m."deletedAt" IS NOT NULL OR EXISTS (
        SELECT FROM "Deletion" d WHERE d."targetId" = m.id AND d.status IN ('QUEUED', 'SENDING', 'DONE')) AS gone,
      EXISTS (
        SELECT FROM "Message" o WHERE o."groupId" = m."groupId" AND o."messageId" = m."messageId" AND o.id < m.id
      ) AS "borrowedId"
    FROM "Message" m WHERE ${condition} ORDER BY m.id DESC`
}
