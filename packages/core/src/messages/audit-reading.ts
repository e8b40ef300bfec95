import type { Actor } from '../access/actor.ts'
import { type AuditEvent, appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'

/** One entry stands for this much reading, or an open page would fill the log. */
const BROWSING_MS = 10 * MINUTE_MS

interface Place {
  communityId: string
  groupId?: string | null
  subject?: string | null
}

type Reading = Place & Pick<AuditEvent, 'subject' | 'summary'>

export async function auditReading(
  core: Core,
  author: Actor,
  action: AuditEvent['action'],
  readings: Reading[],
): Promise<void> {
  const keyOf = ({ communityId, groupId, subject }: Place): string => [communityId, groupId, subject].join('/')
  const recent = await core.db.auditEntry.findMany({
    where: { actorId: author.id, action, at: { gt: new Date(Date.now() - BROWSING_MS) } },
    select: { communityId: true, groupId: true, subject: true },
  })
  const unrecorded = new Map(readings.map((reading) => [keyOf(reading), reading]))
  for (const entry of recent) unrecorded.delete(keyOf(entry))

  for (const [communityId, own] of Map.groupBy(unrecorded.values(), (reading) => reading.communityId)) {
    const events = own.map(({ groupId, subject, summary }) => ({ author, action, groupId, subject, summary }))
    await core.db.$transaction((tx) => appendAudit(core, tx, communityId, events))
  }
}
