import type { Core } from '../core.ts'
import { DAY_MS } from '../durations.ts'

/** Longer than idempotency keys and the delivery log last, which both point at operations. */
const KEPT_MS = 90 * DAY_MS
const AT_ONCE = 200

/** Deletes operations that ended long ago. One over many groups goes with its parts, or stays with them. */
export async function pruneOperations({ db }: Core): Promise<void> {
  const before = new Date(Date.now() - KEPT_MS)
  for (let more = true; more; ) {
    const deleted = await db.$executeRaw`
      WITH needed (id) AS (
        -- Undoing a sanction adds members back by these.
        SELECT "operationId" FROM "Removal"
        -- Whoever last applied a template may not approve the repair of its drift.
        UNION ALL (
          SELECT DISTINCT ON ("groupId") id FROM "Operation"
          WHERE kind = 'CONFORM_TO_TEMPLATE' AND status IN ('SUCCEEDED', 'PARTLY_SUCCEEDED')
          ORDER BY "groupId", "finishedAt" DESC)
        UNION ALL SELECT "operationId" FROM "JoinRequest" WHERE status = 'ADDING'
        UNION ALL SELECT "operationId" FROM "RosterAttachment"
        UNION ALL SELECT "operationId" FROM "WebhookDelivery"
        UNION ALL SELECT id FROM "Letter"
        UNION ALL SELECT "operationId" FROM "OperationStep"
          WHERE id IN (SELECT "stepId" FROM "OutgoingMessage" UNION SELECT "stepId" FROM "OutgoingWelcomes")
      ), kept (id) AS (SELECT coalesce(o."parentId", o.id) FROM "Operation" o JOIN needed USING (id)),
      roots AS (
        SELECT id FROM "Operation" o WHERE "parentId" IS NULL AND "finishedAt" < ${before}
          AND NOT EXISTS (SELECT FROM kept WHERE kept.id = o.id)
          AND NOT EXISTS (SELECT FROM "Operation" part WHERE part."parentId" = o.id AND part."finishedAt" IS NULL)
        LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
      ), old AS (TABLE roots UNION ALL SELECT id FROM "Operation" WHERE "parentId" IN (TABLE roots)),
      steps AS (DELETE FROM "OperationStep" WHERE "operationId" IN (TABLE old)),
      results AS (DELETE FROM "OperationResult" WHERE "operationId" IN (TABLE old)),
      rollouts AS (DELETE FROM "Rollout" WHERE "operationId" IN (TABLE old))
      DELETE FROM "Operation" WHERE id IN (TABLE old)`
    more = deleted >= AT_ONCE
  }
}
