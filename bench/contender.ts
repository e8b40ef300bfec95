import type { ConversationId, InboxId } from '@reeve/engine'
import type { Cursor } from '@reeve/network'

/** A bot, on either side. Each call returns once its work is stored and read back. */
export interface Contender {
  inboxId: InboxId
  pids(): number[]
  /** Until the next `join` or `catchUp`, so that work can pile up. */
  lookAway(): Promise<void>
  join(id: ConversationId): Promise<void>
  /** Up to each group's given cursor. */
  catchUp(newest: ReadonlyMap<ConversationId, Cursor>): Promise<void>
  createGroup(members: InboxId[]): Promise<ConversationId>
  remove(id: ConversationId, member: InboxId): Promise<void>
  ban(member: InboxId, from: ConversationId[]): Promise<void>
  deleteOnSight(word: string): Promise<void>
  /** How many of others' texts it has stored. */
  countTexts(id: ConversationId): Promise<number>
  countMembers(id: ConversationId): Promise<number>
  /** Waits for whatever follows its work, so that none falls into the other side's turn. */
  settle(): Promise<void>
}
