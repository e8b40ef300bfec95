import type { GroupState } from '@reeve/engine'
import type { Core } from '../core.ts'
import { HOUR_MS, MINUTE_MS } from '../durations.ts'
import { Prisma } from '../gen/prisma/client.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import { wakeLanes } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/** However many people join, a group hears the announcement at most this often. */
const REMIND_EVERY_MS = 6 * HOUR_MS
/** Or this often, once the bot reads the words of someone whom it has not told. */
const REMIND_WRITERS_EVERY_MS = 5 * MINUTE_MS

/** Whoever joins later cannot read the bot's announcement, so it falls due again. */
export async function noteNewcomers({ tx, group }: LaneWrite, before: GroupState, after: GroupState): Promise<void> {
  if (after.members.keys().every((member) => before.members.has(member))) return
  await tx.$executeRaw`
    UPDATE "Lane" SET "remindAt" = coalesce("announcedAt", "activeSince") + make_interval(secs => ${REMIND_EVERY_MS / 1000})
    WHERE "groupId" = ${group.id} AND announced AND "remindAt" IS NULL`
}

export async function noteUntoldWriters({ tx, group }: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const senders = [...new Set(messages.filter(({ content }) => content.text).map(({ sender }) => sender))]
  if (senders.length === 0) return
  const soon = Prisma.sql`coalesce(l."announcedAt", l."activeSince") + make_interval(secs => ${REMIND_WRITERS_EVERY_MS / 1000})`
  await tx.$executeRaw`
    UPDATE "Lane" l SET "remindAt" = ${soon}
    WHERE l."groupId" = ${group.id} AND l."remindAt" > ${soon} AND EXISTS (
      SELECT FROM "Member" m WHERE m."groupId" = l."groupId" AND m."inboxId" = ANY(${senders}::text[])
        AND m."joinedAt" > coalesce(l."announcedAt", l."activeSince"))`
}

export async function wakeLanesThatOweReminders(core: Core): Promise<void> {
  const due = await core.db.$queryRaw<{ id: string }[]>`
    SELECT l.id FROM "Lane" l JOIN "Group" g ON g."actingLaneId" = l.id AND g.id = l."groupId"
    WHERE l."remindAt" <= now() AND l.status = 'ACTIVE' AND g."dmId" IS NULL LIMIT 200`
  wakeLanes(core, due)
}
