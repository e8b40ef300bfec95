import { asInboxId, encodeText } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Authority, Effects } from '../sanctions/order.ts'
import { postLetter } from '../threads/letters.ts'
import { recordEvent } from './case-events.ts'
import { resolvedAs } from './change-case.ts'
import { onAppeal } from './outcome-words.ts'
import { isSilenced } from './standing.ts'

interface Appeal {
  id: string
  groupId: string | null
  subject: string
  botId: string | null
}

/**
 * For bans and mutes that were lifted away from the review queue. It grants the open appeal of each member who is now
 * neither banned nor muted, since there is nothing left to decide.
 */
export async function settleAppeals(
  core: Core,
  tx: Transaction,
  { communityId, author }: Authority,
  sanctionIds: readonly string[],
): Promise<Effects> {
  // A moderator who is resolving a case takes these locks in the other order, and has the last word.
  const appeals = await tx.$queryRaw<Appeal[]>`
    SELECT c.id, c."groupId", c."subjectInboxId" AS subject,
      (SELECT "botId" FROM "CaseFlag" WHERE "caseId" = c.id ORDER BY id LIMIT 1)
    FROM "Case" c LEFT JOIN "Inbox" i ON i.id = c."subjectInboxId"
    WHERE c."communityId" = ${communityId} AND c.source = 'APPEAL' AND c.status IN ('OPEN', 'ESCALATED') AND EXISTS (
      SELECT FROM "Sanction" s WHERE s.id = ANY(${sanctionIds}::text[]) AND s.kind IN ('BAN', 'MUTE')
        AND (s."inboxId" = c."subjectInboxId" OR s.member = ANY(i.addresses)))
    FOR NO KEY UPDATE OF c SKIP LOCKED`

  const effects: Effects = { audit: [], wake: [] }
  for (const { id, groupId, subject, botId } of appeals) {
    if (await isSilenced(tx, communityId, subject)) continue
    await tx.case.updateMany({ where: { id }, data: resolvedAs('LIFT') })
    await recordEvent(core, tx, { caseId: id, kind: 'RESOLVED', author })
    const summary = 'Resolved an appeal by lifting what it was against.'
    effects.audit.push({ author, action: 'case.resolved', groupId, subject: id, summary })
    const letter = { peer: asInboxId(subject), content: encodeText(onAppeal('LIFT')), author }
    if (botId) effects.wake.push(...(await postLetter(core, tx, { ...letter, botId, purpose: 'notice' })))
  }
  return effects
}
