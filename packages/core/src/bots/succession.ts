import { asInboxId, asInstallationId, signRevocation } from '@reeve/engine'
import { bytesColumn } from '../database/columns.ts'
import type { FleetRun, Stage } from '../fleet/definition.ts'
import { once } from '../fleet/stages.ts'
import { passActingLanes } from '../groups/acting-lane.ts'
import { markDue } from '../sync/due.ts'
import { walletKeyOf } from './installation-keys.ts'
import { isGranted, registerInstallation } from './register.ts'
import { type Installations, syncEverywhere } from './sync-everywhere.ts'

export interface Succession extends Installations {
  botId: string
  abandonUnreachable: boolean
}

/**
 * Both installations read each conversation from the commit that adds the new one to the commit that removes the old,
 * and a message is stored once whichever reads it. So none is missed, and none handled twice.
 */
export function successionStages(succession: Succession): Stage[] {
  const { from, to, abandonUnreachable } = succession
  return [
    once('register', 'Registering the new installation', async ({ core }) => {
      await registerInstallation(
        core,
        await core.db.installation.findUniqueOrThrow({ where: { id: to }, include: { bot: true } }),
      )
    }),

    syncEverywhere('admit', 'Bringing it into every group and DM', succession),

    once('retire', 'Letting the new installation act', async (run) => {
      const behind = await countLeftBehind(run, succession)
      if (behind === 0 || abandonUnreachable) return retire(run, succession)
      const message = `The new installation did not get into ${behind} conversations, so the old one stays. Ask again to go on.`
      return { code: 'GROUPS_FAILED', message }
    }),

    once('revoke', 'Revoking the old installation', async ({ core }) => {
      const old = await core.db.installation.findUniqueOrThrow({ where: { id: from }, include: { bot: true } })
      if (old.revocation && (await isGranted(core, old))) await core.network.publishIdentityUpdate(old.revocation)
      if (await isGranted(core, old)) throw new Error('The network does not show the revocation yet.')
    }),

    syncEverywhere('evict', 'Removing the old installation from every group and DM', succession),

    once('forget', 'Deleting its keys', (run) => forget(run, succession)),
  ]
}

/** A group in which the bot has paused or forked since the request counts too. */
function countLeftBehind({ core }: FleetRun, { from, to }: Succession): Promise<number> {
  return core.db.lane.count({
    where: {
      installationId: from,
      OR: [{ status: 'ACTIVE' }, { status: { in: ['PAUSED', 'FORKED'] }, group: { dmId: null } }],
      group: { lanes: { none: { installationId: to, status: 'ACTIVE' } } },
    },
  })
}

/** A revoked installation can commit nothing, so its work passes on first. */
async function retire({ core, write }: FleetRun, { botId, from, to }: Succession): Promise<undefined> {
  const { inboxId } = await core.db.bot.findUniqueOrThrow({ where: { id: botId } })
  const walletKey = await walletKeyOf(core, botId)
  const revocation = signRevocation({
    walletKey,
    inboxId: asInboxId(inboxId),
    installationId: asInstallationId(from),
    now: new Date(),
  })

  await write(async (tx) => {
    await tx.installation.updateMany({
      where: { id: from, revocation: null },
      data: { revocation: bytesColumn(revocation) },
    })
    await passActingLanes(tx, from, to)
    await tx.$executeRaw`
      UPDATE "Operation" o SET "laneId" = new.id FROM "Lane" old, "Lane" new
      WHERE old.id = o."laneId" AND old."installationId" = ${from} AND o."finishedAt" IS NULL AND o."groupId" = old."groupId"
        AND new."groupId" = old."groupId" AND new."installationId" = ${to} AND new.status = 'ACTIVE'`
    await markDue(tx, { installationId: to })
  })
}

async function forget({ write }: FleetRun, { botId, from, to }: Succession): Promise<undefined> {
  await write(async (tx) => {
    const lane = { installationId: from }
    await tx.lane.updateMany({
      where: { ...lane, status: { not: 'INVITED' } },
      data: { status: 'REMOVED', pausedFor: null, version: { increment: 1 } },
    })
    // Nothing would read their echo, and they would hold up the group's other operations.
    await tx.operationStep.updateMany({ where: { outgoingMessage: { lane } }, data: { status: 'SUPERSEDED' } })
    await tx.outgoingMessage.deleteMany({ where: { lane } })
    await tx.invitation.updateMany({
      where: { lane, conversation: { not: null } },
      data: { status: 'DECLINED', conversation: null },
    })
    await tx.mlsPart.deleteMany({ where: { lane } })
    await tx.keyPackage.deleteMany({ where: lane })
    await tx.installation.updateMany({ where: { id: from }, data: { revokedAt: new Date() } })
    const summary = `Replaced the installation ${from} with ${to}.`
    return [{ action: 'bot.installation_revoked', subject: botId, summary }]
  })
}
