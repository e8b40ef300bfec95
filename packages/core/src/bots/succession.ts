import { asInboxId, asInstallationId, signRevocation } from '@reeve/engine'
import { bytesColumn } from '../database/columns.ts'
import { assign } from '../fleet/assign.ts'
import type { FleetRun, Stage } from '../fleet/definition.ts'
import { carryOut, once, soon } from '../fleet/stages.ts'
import { syncDevices } from '../members/sync-devices.ts'
import { planned } from '../operations/enqueue.ts'
import { markDue } from '../sync/due.ts'
import { walletKeyOf } from './installation-keys.ts'
import { isGranted, registerInstallation } from './register.ts'

export interface Succession {
  botId: string
  from: string
  to: string
  abandonUnreachable: boolean
}

/** After the last commit, how long the other installation may take to read it. */
const FOLLOW_WITHIN_MS = 2 * 60 * 1000

/**
 * Both installations read each conversation from the commit that adds the new one to the commit that removes the old,
 * and a message is stored once whichever reads it. So none is missed, and none handled twice.
 */
export function successionStages(succession: Succession): Stage[] {
  const { botId, from, to, abandonUnreachable } = succession
  return [
    once('register', 'Registering the new installation', async ({ core }) => {
      await registerInstallation(
        core,
        await core.db.installation.findUniqueOrThrow({ where: { id: to }, include: { bot: true } }),
      )
    }),

    syncEverywhere('admit', 'Bringing it into every group and DM', succession),

    once('retire', 'Letting the new installation act', async (run) => {
      const behind = (await pairsOf(run, succession)).filter(({ newLaneId }) => !newLaneId).length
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

    once('forget', 'Deleting its keys', async ({ write }) => {
      await write(async (tx) => {
        const lanes = { installationId: from }
        await tx.lane.updateMany({
          where: { ...lanes, status: { not: 'INVITED' } },
          data: { status: 'REMOVED', version: { increment: 1 } },
        })
        await tx.invitation.updateMany({
          where: { lane: lanes, conversation: { not: null } },
          data: { status: 'DECLINED', conversation: null },
        })
        await tx.mlsPart.deleteMany({ where: { lane: lanes } })
        await tx.keyPackage.deleteMany({ where: lanes })
        await tx.installation.updateMany({ where: { id: from }, data: { revokedAt: new Date() } })
        return [
          {
            action: 'bot.installation_revoked',
            subject: botId,
            summary: `Replaced the installation ${from} with ${to}.`,
          },
        ]
      })
    }),
  ]
}

interface Pair {
  groupId: string
  oldLaneId: string
  newLaneId: string | null
}

/** Each conversation that the old installation still follows. */
function pairsOf({ core }: FleetRun, { from, to }: Succession): Promise<Pair[]> {
  return core.db.$queryRaw`
    SELECT old."groupId", old.id AS "oldLaneId", new.id AS "newLaneId" FROM "Lane" old
    LEFT JOIN "Lane" new ON new."groupId" = old."groupId" AND new."installationId" = ${to} AND new.status = 'ACTIVE'
    WHERE old."installationId" = ${from} AND old.status = 'ACTIVE'`
}

/** It looks for conversations on every run, since the bot may be invited to more meanwhile. */
function syncEverywhere(name: 'admit' | 'evict', label: string, succession: Succession): Stage {
  const commits = carryOut(name, label)
  return {
    ...commits,
    async run(run) {
      const { core, operation } = run
      const pending = (await pairsOf(run, succession)).filter(
        ({ newLaneId }) => (newLaneId === null) === (name === 'admit'),
      )
      await assign(
        run,
        pending.map(({ groupId, oldLaneId, newLaneId }) => {
          return {
            stage: name,
            groupId,
            laneId: newLaneId ?? oldLaneId,
            auxiliary: name === 'evict',
            ...planned(syncDevices, null),
          }
        }),
      )
      const outcome = await commits.run(run)
      if (outcome !== 'done') return outcome

      const stillReading = await core.db.operation.count({
        where: {
          ...{ parentId: operation.id, stage: name, status: 'SUCCEEDED' },
          groupId: { in: pending.map(({ groupId }) => groupId) },
          finishedAt: { gt: new Date(Date.now() - FOLLOW_WITHIN_MS) },
        },
      })
      return stillReading > 0 ? soon() : 'done'
    },
  }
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
    await tx.$executeRaw`
      UPDATE "Group" g SET "actingLaneId" = new.id FROM "Lane" old, "Lane" new
      WHERE old.id = g."actingLaneId" AND old."installationId" = ${from}
        AND new."groupId" = g.id AND new."installationId" = ${to} AND new.status = 'ACTIVE'`
    await tx.$executeRaw`
      UPDATE "Operation" o SET "laneId" = new.id FROM "Lane" old, "Lane" new
      WHERE old.id = o."laneId" AND old."installationId" = ${from} AND o."finishedAt" IS NULL AND o."groupId" = old."groupId"
        AND new."groupId" = old."groupId" AND new."installationId" = ${to} AND new.status = 'ACTIVE'`
    await markDue(tx, { installationId: to })
  })
}
