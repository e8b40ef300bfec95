import { asInboxId, asInstallationId, type InstallationKeys, type Surroundings } from '@reeve/engine'
import type { Core } from '../core.ts'
import { ReeveError } from '../errors.ts'
import type { Bot, Installation } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'

export type BotInstallation = Installation & { bot: Bot }

export function keysOf({ vault }: Core, { id, bot, signingKey, hmacRoot }: BotInstallation): InstallationKeys {
  return {
    inboxId: asInboxId(bot.inboxId),
    installationId: asInstallationId(id),
    signingKey: vault.open(signingKey, places.signingKey(id)),
    hmacRoot: vault.open(hmacRoot, places.hmacRoot(id)),
  }
}

/** What the engine needs from outside to act as this installation, now. */
export function surroundingsOf(core: Core, installation: InstallationKeys): Surroundings {
  return {
    installation,
    protocolVersion: core.protocolVersion,
    now: new Date(),
    histories: core.directory.histories,
    keyPackages: (ids) => core.network.fetchKeyPackages(ids),
  }
}

/** The installation with which a bot starts anything new. */
export async function currentInstallation({ db }: Core, botId: string): Promise<BotInstallation> {
  const installation = await db.installation.findFirst({
    where: { botId, registeredAt: { not: null }, revocation: null },
    orderBy: { createdAt: 'desc' },
    include: { bot: true },
  })
  if (!installation) throw notRegistered()
  return installation
}

export function notRegistered(): ReeveError {
  return new ReeveError('NOT_REGISTERED', 'The network has not registered this bot yet. Try again soon.')
}

export async function walletKeyOf({ db, vault }: Core, botId: string): Promise<Uint8Array> {
  const { walletKey } = await db.bot.findUniqueOrThrow({ where: { id: botId } })
  return vault.open(walletKey, places.walletKey(botId))
}
