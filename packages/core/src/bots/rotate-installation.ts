import { asInboxId, generateInstallation, type InboxHistory, signGrant } from '@reeve/engine'
import { z } from 'zod'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { ReeveError } from '../errors.ts'
import { defineFleetOperation } from '../fleet/definition.ts'
import { namedBot } from '../fleet/subjects.ts'
import { withDefault } from '../input/fields.ts'
import { UNFINISHED } from '../operations/enqueue.ts'
import { openPlan } from '../operations/stored-plan.ts'
import type { Bot } from './bots.ts'
import { latestHistory, requireRoomForInstallation } from './identity-room.ts'
import { notRegistered, walletKeyOf } from './installation-keys.ts'
import { insertInstallation } from './new-installation.ts'
import { type Succession, successionStages } from './succession.ts'

interface Successor {
  id: string
  store?(tx: Transaction): Promise<void>
}

export const rotateBotInstallation = defineFleetOperation({
  kind: 'ROTATE_BOT_INSTALLATION',
  needs: 'bots.manage',
  subject: namedBot,
  input: z.object({ abandonUnreachable: withDefault(z.boolean(), false) }),

  async prepare({ core, operationId, subject: bot }, { abandonUnreachable }) {
    const history = await latestHistory(core, asInboxId(bot.inboxId))
    requireRecoveryWallet(bot, history)
    // A rotation that stopped has left its new installation, and this one goes on with it.
    const [old, started] = await core.db.installation.findMany({
      where: { botId: bot.id, revokedAt: null },
      orderBy: { createdAt: 'asc' },
    })
    if (!old?.registeredAt) throw notRegistered()
    if (!started) requireRoomForInstallation(history)
    if (!abandonUnreachable) await requireNoStuckLane(core, old.id)

    const next: Successor = started ? { id: started.id } : await newInstallation(core, bot)
    const plan: Succession = { botId: bot.id, from: old.id, to: next.id, abandonUnreachable }
    return {
      plan,
      summary: `Replace the installation of the bot "${bot.name}".`,
      guarded: false,
      assignments: [],
      async store(tx) {
        await requireNoOtherRotation(core, tx, bot, operationId)
        await next.store?.(tx)
      },
    }
  },

  stages: successionStages,
})

async function newInstallation(core: Core, bot: Bot): Promise<Successor> {
  const installation = generateInstallation(asInboxId(bot.inboxId))
  const grant = signGrant({ walletKey: await walletKeyOf(core, bot.id), installation, now: new Date() })
  return { id: installation.installationId, store: (tx) => insertInstallation(core, tx, bot.id, installation, grant) }
}

function requireRecoveryWallet({ address }: Bot, { associations }: InboxHistory): void {
  if (associations.recovery === undefined || associations.recovery === `ethereum:${address}`) return
  throw new ReeveError(
    'FORBIDDEN',
    `Only an inbox's recovery wallet can revoke an installation, and ${address} is not that.`,
  )
}

async function requireNoStuckLane({ db }: Core, installationId: string): Promise<void> {
  const stuck = await db.lane.count({
    where: { installationId, status: { in: ['PAUSED', 'FORKED'] }, group: { dmId: null } },
  })
  if (stuck === 0) return
  throw new ReeveError(
    'CONFIRMATION_REQUIRED',
    `The bot is paused or forked in ${stuck} of its groups, and cannot bring a new installation into those. Confirm with abandonUnreachable.`,
  )
}

async function requireNoOtherRotation(
  core: Core,
  tx: Transaction,
  { id, communityId }: Bot,
  operationId: string,
): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Bot" WHERE id = ${id} FOR NO KEY UPDATE`
  const others = await tx.operation.findMany({
    where: { communityId, kind: 'ROTATE_BOT_INSTALLATION', status: UNFINISHED, id: { not: operationId } },
  })
  if (others.some((other) => (openPlan(core, other) as Succession).botId === id)) {
    throw new ReeveError('BAD_INPUT', "This bot's installation is already being replaced.")
  }
}
