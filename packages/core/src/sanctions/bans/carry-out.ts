import type { Failure } from '../../errors.ts'
import type { FleetPlanner, FleetRun } from '../../fleet/definition.ts'
import { carryOut, once, soon } from '../../fleet/stages.ts'
import { screenGroups } from '../sharing/screen.ts'

export const carryOutBans: FleetPlanner<null> = {
  kind: 'BAN_MEMBERS',
  stages: () => [
    carryOut('remove', 'Removing them from groups'),
    once('spread', 'Telling the communities that follow these bans', spread),
    carryOut('demote', 'Taking super admin roles away'),
    { name: 'purge', label: 'Deleting their messages', run: awaitPurge },
    once('report', 'Gathering the results', report),
  ],
}

async function spread({ core, operation }: FleetRun): Promise<undefined> {
  const follows = await core.db.banFollow.findMany({ where: { sourceId: operation.communityId } })
  for (const { communityId } of follows) {
    core.jobs.addAll(await screenGroups(core.db, communityId))
  }
}

async function awaitPurge({ core, operation }: FleetRun): Promise<'done' | { again: Date }> {
  const open = await core.db.deletion.findFirst({
    where: { status: { in: ['QUEUED', 'SENDING'] }, sanction: { batchId: operation.id } },
    select: { id: true },
  })
  return open ? soon() : 'done'
}

/** A member's result is the first group's in which they could not be removed. */
async function report({ core, operation: { id }, write }: FleetRun): Promise<Failure | undefined> {
  await write(async (tx) => {
    await tx.$executeRaw`
      UPDATE "OperationResult" r SET "errorCode" = f.code, "errorMessage" = f.message
      FROM (
        SELECT DISTINCT ON (x."inboxId") x."inboxId", coalesce(x."errorCode", o."errorCode") AS code,
          'Banned, but still in "' || g.name || '". ' || coalesce(x."errorMessage", o."errorMessage") AS message
        FROM "Operation" o JOIN "OperationResult" x ON x."operationId" = o.id JOIN "Group" g ON g.id = o."groupId"
        WHERE o."parentId" = ${id} AND coalesce(x."errorCode", o."errorCode") <> 'SANCTION_ENDED'
        ORDER BY x."inboxId", o.position
      ) f WHERE r."operationId" = ${id} AND r."inboxId" = f."inboxId"`
    return undefined
  })

  const { db } = core
  if (await db.operationResult.findFirst({ where: { operationId: id, errorCode: null } })) return undefined
  if (await db.operation.findFirst({ where: { parentId: id, status: { not: 'FAILED' } } })) return undefined
  const first = await db.operationResult.findFirst({ where: { operationId: id }, orderBy: { position: 'asc' } })
  return first ? ({ code: first.errorCode, message: first.errorMessage } as Failure) : undefined
}
