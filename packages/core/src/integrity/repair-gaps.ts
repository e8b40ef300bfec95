import { INTEGRITY_LIMITS } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { HOUR_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import type { Group } from '../groups/groups.ts'
import { lockGroup } from '../groups/lock.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { runOnce } from '../input/idempotency.ts'
import { managedGroup } from './witnesses.ts'

/** Starts a fresh round for each gap that might still be filled, and has every witness tell where it stands. */
export async function repairGaps(core: Core, actor: Actor, input: unknown): Promise<Group> {
  const group = await managedGroup(core, actor, input)
  const { id: groupId, communityId } = group
  await runOnce(core, actor, {
    name: 'repairGaps',
    input,
    resultId: groupId,
    async prepare() {
      const failure = whyUnavailable(group)
      if (failure) throw ReeveError.from(failure)
      return async (tx) => {
        await lockGroup(tx, groupId)
        const now = new Date()
        const fresh = { dueAt: now, rungMs: 0, asked: [], denied: [] }
        // An hour before the bot gives up, so that a gap which it had given up on gets one more round.
        const noticedAt = new Date(now.getTime() - INTEGRITY_LIMITS.giveUpMs + HOUR_MS)
        await tx.gap.updateMany({
          where: { groupId, leap: false, dueAt: null, cause: { in: ['UNANSWERED', 'NOT_HELD', 'BEFORE_JOIN'] } },
          data: { ...fresh, noticedAt, cause: null },
        })
        await tx.gap.updateMany({ where: { groupId, leap: false, dueAt: { not: null } }, data: fresh })
        await tx.witness.updateMany({ where: { groupId }, data: { dueAt: now, missesDigest: true } })
        const summary = 'Had the bot compare with its witnesses, and look for missing messages again.'
        await appendAudit(core, tx, communityId, [{ author: actor, action: 'repair.requested', groupId, summary }])
      }
    },
  })
  core.jobs.add('integrity', groupId)
  return group
}
