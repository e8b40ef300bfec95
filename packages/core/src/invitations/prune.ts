import type { Core } from '../core.ts'
import { DAY_MS } from '../durations.ts'

const KEPT_MS = 90 * DAY_MS

/** A settled invitation is what keeps its welcome from counting twice, so it stays while a key package could open that. */
export async function pruneInvitations({ db }: Core): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "Invitation" i USING "Lane" l
    WHERE l.id = i."laneId" AND i.status IN ('ACCEPTED', 'DECLINED') AND i.conversation IS NULL
      AND i."receivedAt" < ${new Date(Date.now() - KEPT_MS)}
      AND NOT EXISTS (SELECT FROM "KeyPackage" k WHERE k."installationId" = l."installationId" AND k."createdAt" <= i."receivedAt")`
}
