import type { Sanction } from '../../gen/prisma/client.ts'
import { SIGNALS } from '../../messages/list-messages.ts'
import type { ReadMessage } from '../../messages/store-messages.ts'
import type { LaneWrite } from '../../sync/write-lane.ts'
import { exemptAmong } from '../exempt.ts'
import { readVenues } from '../facts.ts'
import { insertDeletions } from './queue.ts'
import { findTargets } from './targets.ts'

type Silence = Pick<Sanction, 'id' | 'inboxId' | 'startsAt' | 'expiresAt'>

/**
 * Deletes what muted members send, and what banned ones send before they are removed. It goes by the network's time,
 * so a mute that ran out while Reeve was down still covers what was sent during it.
 */
export async function deleteMuted(write: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const { tx, lane, group } = write
  const written = messages.filter(
    ({ content, sender }) => !SIGNALS.includes(content.kind) && sender !== lane.keys.inboxId,
  )
  if (written.length === 0) return

  const communityId = lane.community.id
  const silences = await tx.$queryRaw<Silence[]>`
    SELECT id, "inboxId", "startsAt", "expiresAt" FROM "Sanction"
    WHERE "inboxId" = ANY(${[...new Set(written.map(({ sender }) => sender))]}::text[])
      AND "communityId" = ${communityId} AND kind IN ('MUTE', 'BAN') AND ("end" IS NULL OR "end" = 'EXPIRED')
      AND ("communityWide" OR "groupId" = ${group.id})`
  const caught = written.flatMap(({ messageId, sender: senderInboxId, sentAt }) => {
    const silence = silences.find(
      ({ inboxId, startsAt, expiresAt }) =>
        inboxId === senderInboxId && sentAt > startsAt && (expiresAt === null || sentAt < expiresAt),
    )
    return silence ? { groupId: group.id, message: { messageId, senderInboxId }, sanctionId: silence.id } : []
  })
  if (caught.length === 0) return

  const sanctionIds = new Map<string, string>(
    caught.map(({ message, sanctionId }) => [message.senderInboxId, sanctionId]),
  )
  const exempt = await exemptAmong(tx, communityId, group.id, sanctionIds.keys())
  const doomed = (await findTargets(tx, caught))
    .filter(({ gone, senderInboxId }) => !gone && !exempt.has(senderInboxId))
    .map((target) => ({ target, sanctionId: sanctionIds.get(target.senderInboxId) ?? null }))
  write.wake.push(...(await insertDeletions(tx, await readVenues(tx, communityId, [group.id]), doomed)))
}
