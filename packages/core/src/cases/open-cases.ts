import type { InboxId } from '@reeve/engine'
import type { Author } from '../access/actor.ts'
import type { AuditEvent } from '../audit/append.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { CaseSource } from '../gen/prisma/client.ts'

/** A reason to look at a member. */
export interface Flag {
  source: CaseSource
  subject: InboxId
  /** Who opened the case, for the audit log. */
  author: Author
  /** What fired, in words. It outlives the message, so it must quote none of it. */
  trigger: string
  observed?: boolean | undefined
  groupId?: string | undefined
  /** In that group. */
  message?: { messageId: string; senderInboxId: string } | undefined
  ruleId?: string | undefined
  reporter?: InboxId | undefined
  botId?: string | undefined
  statementRowId?: bigint | undefined
}

/** A flood is plain to see from this many. Reports are always kept, since each reporter is owed an answer. */
const FLAGS_KEPT = 50
const TRIGGER_LENGTH = 500

const OPENED: Record<CaseSource, string> = {
  RULE: 'Opened a case on what a rule found.',
  REPORT: "Opened a case on a member's report.",
  APPEAL: 'Appealed.',
}

/** Repeats about one member gather in one open case. It locks no group, so it is safe in a lane's transaction. */
export async function openCases(tx: Transaction, communityId: string, flags: readonly Flag[]): Promise<AuditEvent[]> {
  if (flags.length === 0) return []
  const gathered = Map.groupBy(flags, gatherKeyOf)
  const cases = await upsertCases(tx, communityId, gathered)

  const audit: AuditEvent[] = []
  const kept = cases.flatMap(({ id: caseId, gatherKey, flagCount }) => {
    const added = gathered.get(gatherKey) ?? []
    const [first] = added
    const earlier = flagCount - added.length
    if (first && earlier === 0) {
      const { author, groupId, source } = first
      audit.push({ author, action: 'case.opened', groupId, subject: caseId, summary: OPENED[source] })
    }
    return added
      .filter(({ source }, index) => source === 'REPORT' || earlier + index < FLAGS_KEPT)
      .map((flag) => ({ ...flag, caseId }))
  })
  await insertFlags(tx, kept)
  return audit
}

/** A member has one appeal open at a time. Other cases keep to a group, since a moderator's role may. */
export function gatherKeyOf({
  source,
  subject,
  groupId,
  observed,
}: Pick<Flag, 'source' | 'subject' | 'groupId' | 'observed'>): string {
  return (source === 'APPEAL' ? [source, subject] : [source, subject, groupId, observed ? 'observed' : '']).join('/')
}

function upsertCases(
  tx: Transaction,
  communityId: string,
  gathered: Map<string, Flag[]>,
): Promise<{ id: string; gatherKey: string; flagCount: number }[]> {
  const rows = [...gathered].flatMap(([key, [first, ...rest]]) => {
    if (!first) return []
    const { source, subject, groupId, observed = false } = first
    return [{ id: newId(), key, source, subject, groupId, observed, title: triggerOf(first), count: rest.length + 1 }]
  })
  return tx.$queryRaw`
    INSERT INTO "Case" AS c
      (id, "communityId", "gatherKey", source, "subjectInboxId", "groupId", observed, title, "flagCount")
    SELECT id, ${communityId}, key, source, subject, "groupId", observed, title, count
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS r(id text, key text, source "CaseSource", subject text, "groupId" text, observed boolean,
        title text, count int)
    ORDER BY key
    ON CONFLICT ("communityId", "gatherKey") DO UPDATE SET "flagCount" = c."flagCount" + excluded."flagCount"
    RETURNING id, "gatherKey", "flagCount"`
}

async function insertFlags(tx: Transaction, flags: (Flag & { caseId: string })[]): Promise<void> {
  if (flags.length === 0) return
  const rows = flags.map((flag) => {
    const { caseId, ruleId, reporter, botId, groupId, message, statementRowId } = flag
    const statement = statementRowId?.toString()
    return { id: newId(), caseId, trigger: triggerOf(flag), ruleId, reporter, botId, groupId, statement, ...message }
  })
  // A message may disappear at any moment. The lock holds it until the flag points at it.
  await tx.$executeRaw`
    INSERT INTO "CaseFlag"
      (id, "caseId", trigger, "ruleId", "reporterInboxId", "botId", "messageRowId", "statementRowId")
    SELECT r.id, "caseId", trigger, "ruleId", reporter, "botId",
      (SELECT m.id FROM "Message" m
        WHERE (m."groupId", m."messageId", m."senderInboxId") = (r."groupId", r."messageId", r."senderInboxId")
        FOR KEY SHARE),
      (SELECT m.id FROM "Message" m WHERE m.id = r.statement FOR KEY SHARE)
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r(
      id text, "caseId" text, trigger text, "ruleId" text, reporter text, "botId" text,
      "groupId" text, "messageId" text, "senderInboxId" text, statement bigint)`
}

function triggerOf({ trigger }: Flag): string {
  return textColumn(trigger.slice(0, TRIGGER_LENGTH))
}
