import { addressOf, generateInstallation, generateWalletKey, inboxIdFor, signRegistration } from '@reeve/engine'
import { START } from '@reeve/network'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { bytesColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import { askNetwork, found } from '../errors.ts'
import { InvitationPolicy } from '../gen/prisma/client.ts'
import { label, withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { places } from '../vault/places.ts'
import { type Bot, findBot } from './bots.ts'
import { newKeyPackage } from './key-packages.ts'
import { registerInstallation } from './register.ts'

/** The official SDKs' nonce, so that the wallet leads them to the same inbox. */
const NONCE = 1n

const newBot = z.object({
  communityId: z.string(),
  name: label,
  invitations: withDefault(z.enum(InvitationPolicy), 'ASK'),
})

export async function createBot(core: Core, actor: Actor, input: unknown): Promise<Bot> {
  const settings = parseInput(newBot, input)
  await requireCommunity(core, actor, settings.communityId, 'bots.manage')

  const { id } = await runOnce(core, actor, {
    name: 'createBot',
    input,
    prepare: (id) => prepareBot(core, actor, id, settings),
  })

  const installation = await core.db.installation.findFirstOrThrow({ where: { botId: id }, include: { bot: true } })
  const purpose = `register the bot (it is saved as ${id}, and Reeve keeps trying)`
  await askNetwork(purpose, () => registerInstallation(core, installation))
  return found(await findBot(core, actor, id), 'bot')
}

async function prepareBot(
  core: Core,
  actor: Actor,
  id: string,
  settings: z.output<typeof newBot>,
): Promise<(tx: Transaction) => Promise<void>> {
  const { vault } = core
  const walletKey = generateWalletKey()
  const address = addressOf(walletKey)
  const keys = generateInstallation(inboxIdFor(address, NONCE))
  const keyPackage = await newKeyPackage(core, keys)
  const { inboxId, installationId } = keys

  return async (tx) => {
    await tx.bot.create({
      data: {
        id,
        ...settings,
        inboxId,
        address,
        nonce: Number(NONCE),
        walletKey: vault.seal(walletKey, places.walletKey(id)),
      },
    })
    await tx.installation.create({
      data: {
        id: installationId,
        botId: id,
        signingKey: vault.seal(keys.signingKey, places.signingKey(installationId)),
        hmacRoot: vault.seal(keys.hmacRoot, places.hmacRoot(installationId)),
        grant: bytesColumn(signRegistration({ walletKey, nonce: NONCE, installation: keys, now: new Date() })),
        welcomeCursor: START,
      },
    })
    await tx.keyPackage.create({ data: keyPackage })
    await appendAudit(core, tx, settings.communityId, [
      {
        author: actor,
        action: 'bot.created',
        subject: id,
        summary: `Created the bot "${settings.name}" (${address}).`,
      },
    ])
  }
}
