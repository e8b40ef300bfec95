import { REEVE } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { LONG, type Transaction } from '../database/connect.ts'
import type { OperationKind } from '../gen/prisma/client.ts'
import { OPEN } from '../operations/enqueue.ts'
import { COMMAND_LINE } from '../operators/command-line.ts'

/** They cannot be undone, or reach many groups, and may have been cancelled or finished since. */
const TO_PAUSE: OperationKind[] = [
  'APPLY_TEMPLATE',
  'ROTATE_SUPER_ADMIN_IN_GROUPS',
  'ROLL_OUT_MIN_VERSION',
  'REMOVE_LAGGARDS',
  'ROTATE_BOT_INSTALLATION',
  'HAND_OVER_BOT',
]

/** From here on, every lane and roster takes its state for older than what others have seen of it. */
export async function declareRestore(
  core: Core,
  tx: Transaction,
  action: 'deployment.restored' | 'restore.noticed',
  summary: string,
): Promise<void> {
  const now = new Date()
  await tx.installation.updateMany({ data: { restoredAt: now, caughtUpAt: null } })
  // These were stamped by a clock that is ahead of this one.
  await tx.lane.updateMany({ where: { safeSince: { gte: now } }, data: { safeSince: null } })
  await tx.roster.updateMany({ data: { safeSince: new Date(0), dueAt: now } })
  // A lane that is being written learns of it at its next run.
  await tx.$executeRaw`
    UPDATE "Lane" SET version = version + 1, "dueAt" = now(), wakeups = wakeups + 1 WHERE id IN (
      SELECT l.id FROM "Lane" l JOIN "Group" g ON g.id = l."groupId" AND g."dmId" IS NULL
      WHERE l.status = 'ACTIVE' FOR NO KEY UPDATE OF l SKIP LOCKED)`

  // A peer who is sent updates answers with what it holds now.
  await tx.rosterMail.deleteMany({ where: { kind: { in: ['SIGNAL', 'RIDER'] } } })
  await tx.rosterPeer.updateMany({ data: { tips: [], sentThrough: 0, attempts: 0, retryAt: null } })
  await tx.operation.updateMany({
    where: { kind: { in: TO_PAUSE }, status: OPEN, groupId: null },
    data: { held: true },
  })

  const communities = await tx.community.findMany({ where: { bots: { some: {} } }, orderBy: { id: 'asc' } })
  const follows = 'Bots send nothing in a group until they have caught up and replaced their keys there.'
  const author = action === 'restore.noticed' ? REEVE : COMMAND_LINE
  for (const { id } of communities)
    await appendAudit(core, tx, id, [{ author, action, summary: `${summary} ${follows}` }])
}

/** For a database that was put back by other means than `reeve restore`. */
export async function announceRestore(core: Core): Promise<void> {
  const summary = 'An operator said that the database was restored from an older copy.'
  await core.db.$transaction((tx) => declareRestore(core, tx, 'deployment.restored', summary), LONG)
}
