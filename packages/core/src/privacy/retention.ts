import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { findCommunity, lockCommunity, requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import { found } from '../errors.ts'
import type { Community } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { retentionWords } from '../messages/announce.ts'
import { expireMessages } from '../messages/expire-messages.ts'
import { wakeLanes } from '../sync/due.ts'

const OUT_OF_RANGE = 'must be from 0 to 3,650'
const days = z.int().min(0, OUT_OF_RANGE).max(3650, OUT_OF_RANGE)

/** A lane that was running at the change still stores by the old setting, so the change is applied again for this long. */
const SETTLES_MS = 2 * MINUTE_MS
const ROWS_AT_ONCE = 5000

/** A shorter time holds for what is stored. A longer one does not: that was written under the earlier promise. */
export async function setRetention(core: Core, actor: Actor, input: unknown): Promise<Community> {
  const { communityId: id } = parseInput(z.object({ communityId: z.string() }), input)
  await requireCommunity(core, actor, id, 'privacy.manage')
  const retentionDays = parseInput(z.object({ days }), input).days

  await runOnce(core, actor, {
    ...{ name: 'setRetention', input, resultId: id },
    prepare: async () => async (tx) => {
      await lockCommunity(tx, id)
      const before = (await tx.community.findUniqueOrThrow({ where: { id } })).retentionDays
      if (before === retentionDays) return
      await tx.community.updateMany({ where: { id }, data: { retentionDays, retentionChangedAt: new Date() } })
      await tx.lane.updateMany({
        where: { group: { communityId: id, dmId: null }, announcedDays: null },
        data: { announcedDays: before },
      })
      const summary = `Message text ${retentionWords(retentionDays)} from now on. The setting was ${before}.`
      await appendAudit(core, tx, id, [{ author: actor, action: 'retention.changed', subject: id, summary }])
    },
  })
  const community = found(await findCommunity(core, actor, id), 'community')
  await applyRetention(core, community)
  return community
}

/** The sweep, which also finishes a change that a crash cut short. */
export async function applyChangedRetentions(core: Core): Promise<void> {
  const settled = { lt: new Date(Date.now() - SETTLES_MS) }
  for (const community of await core.db.community.findMany({ where: { retentionChangedAt: { not: null } } })) {
    await applyRetention(core, community)
    await core.db.community.updateMany({
      where: { id: community.id, retentionChangedAt: settled },
      data: { retentionChangedAt: null },
    })
  }
}

async function applyRetention(core: Core, { id, retentionDays }: Community): Promise<void> {
  for (let more = true; more; ) {
    const count = await core.db.$executeRaw`
      UPDATE "Message" SET "keepUntil" = "sentAt" + make_interval(days => ${retentionDays}) WHERE id IN (
        SELECT m.id FROM "Message" m JOIN "Group" g ON g.id = m."groupId"
        WHERE g."communityId" = ${id} AND m."keepUntil" > m."sentAt" + make_interval(days => ${retentionDays})
        LIMIT ${ROWS_AT_ONCE} FOR UPDATE OF m SKIP LOCKED)`
    if (count > 0) await expireMessages(core)
    more = count === ROWS_AT_ONCE
  }
  const untold = await core.db.$queryRaw<{ id: string }[]>`
    SELECT l.id FROM "Group" g JOIN "Lane" l ON l.id = g."actingLaneId" AND l.status = 'ACTIVE'
    WHERE g."communityId" = ${id} AND l.announced AND l."announcedDays" <> ${retentionDays}`
  wakeLanes(core, untold)
}
