import { appendAudit } from '../audit/append.ts'
import { SIGNALS } from '../messages/list-messages.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { AUTOMATIC } from './letters.ts'

function isWritten({ content }: ReadMessage): boolean {
  return !SIGNALS.includes(content.kind)
}

/** Moves the thread up the inbox and marks it unread: for both sides, where two of the community's bots talk. */
export async function noteWriting({ tx, group }: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const written = messages.filter(isWritten)
  const last = written.at(-1)
  if (!last) return
  await tx.$executeRaw`
    UPDATE "Thread" t SET "signalsOnly" = false,
      "lastWrittenAt" = greatest(t."lastWrittenAt", ${last.sentAt}),
      "activeAt" = greatest(t."lastWrittenAt", ${last.sentAt}),
      unread = t.unread + cardinality(array_positions(${written.map(({ sender }) => sender)}::text[], t."peerInboxId"))
    FROM "Group" g WHERE g.id = ${group.id} AND t."communityId" = g."communityId" AND t."dmId" = g."dmId"`
}

/**
 * Makes a listener that hears what people write to a bot: nothing that a bot of this deployment sent, or that another
 * marked as automatic. What a blocked peer sends never gets this far. List it last, as it appends to the audit chain.
 */
export function fromPeople(
  hear: (write: LaneWrite, message: ReadMessage) => Promise<void>,
): (write: LaneWrite, messages: readonly ReadMessage[]) => Promise<void> {
  return async (write, messages) => {
    const { core, tx, lane } = write
    const heard = messages.filter(
      (message) =>
        message.sender !== lane.keys.inboxId && isWritten(message) && !message.content.parameters.has(AUTOMATIC),
    )
    const sender = heard[0]?.sender
    if (!sender || (await tx.bot.count({ where: { inboxId: sender } })) > 0) return

    // A lane keeps no audit entries of a DM itself, but what comes of a person's message is the community's business.
    const audit: LaneWrite['audit'] = []
    for (const message of heard) await hear({ ...write, audit }, message)
    await appendAudit(core, tx, lane.community.id, audit)
  }
}
