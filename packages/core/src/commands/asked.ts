import type { InboxId } from '@reeve/engine'
import type { AuditEvent } from '../audit/append.ts'
import type { Transaction } from '../database/connect.ts'
import type { ChatCommand, Message } from '../gen/prisma/client.ts'
import type { Wake } from '../sync/jobs.ts'
import type { Request } from './stored-request.ts'

/** A command with where it came from. */
export interface Asked extends Pick<ChatCommand, 'id' | 'communityId' | 'groupId' | 'botId' | 'messageId'>, Request {
  sender: InboxId
}

export interface Reply {
  answer: string | undefined
  /** It tells of something that was done in their name, so the quota on automatic answers does not drop it. */
  receipt?: boolean
  wrongCode?: boolean
  audit?: AuditEvent[]
  wake?: Wake
}

/** A command's writes. They run in the transaction that marks it answered, so they happen once. */
export type Act = (tx: Transaction) => Promise<Reply>

export function say(answer: string): Act {
  return async () => ({ answer })
}

type Found = Pick<Message, 'id' | 'messageId' | 'senderInboxId'>

/** A message id does not cover its sender. Apps show the first message that has it, so that one is meant. */
export async function repliedMessage(tx: Transaction, { groupId, replyTo }: Asked): Promise<Found | null> {
  if (!replyTo) return null
  return tx.message.findFirst({
    where: { groupId, messageId: replyTo },
    orderBy: { id: 'asc' },
    select: { id: true, messageId: true, senderInboxId: true },
  })
}

/** The row of the message that holds the command, unless it has disappeared. */
export async function ownMessageRowId(
  tx: Transaction,
  { groupId, messageId, sender: senderInboxId }: Asked,
): Promise<bigint | undefined> {
  return (await tx.message.findFirst({ where: { groupId, messageId, senderInboxId }, select: { id: true } }))?.id
}
