import {
  addressOf,
  fromHex,
  generateInstallation,
  generateWalletKey,
  type InboxId,
  inboxIdFor,
  signGrant,
  signRegistration,
} from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { askNetwork, found, ReeveError } from '../errors.ts'
import { InvitationPolicy } from '../gen/prisma/client.ts'
import { label, withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { places } from '../vault/places.ts'
import { type Bot, findBot } from './bots.ts'
import { latestHistory, requireRoomForInstallation } from './identity-room.ts'
import { insertInstallation } from './new-installation.ts'
import { registerInstallation } from './register.ts'

/** The official SDKs' nonce, so that the wallet leads them to the same inbox. Older ones used 0. */
const NONCE = 1n
const CURVE_ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n

const importedKey = z
  .string()
  .trim()
  .regex(/^(0x)?[0-9a-f]{64}$/i, 'must be a private key of 64 hex digits')
  .transform((key) => key.slice(-64).toLowerCase())
  .refine((key) => BigInt(`0x${key}`) > 0n && BigInt(`0x${key}`) < CURVE_ORDER, 'is not a valid private key')
  .transform(fromHex)

const newBot = z.object({
  communityId: z.string(),
  name: label,
  invitations: withDefault(z.enum(InvitationPolicy), 'ASK'),
  walletKey: importedKey.nullish(),
})

export async function createBot(core: Core, actor: Actor, input: unknown): Promise<Bot> {
  const settings = parseInput(newBot, input)
  await requireCommunity(core, actor, settings.communityId, 'bots.manage')

  const { id } = await runOnce(core, actor, {
    name: 'createBot',
    input,
    prepare: (id) => prepareBot(core, actor, id, settings),
  })

  const installation = await core.db.installation.findFirstOrThrow({
    where: { botId: id, revocation: null },
    include: { bot: true },
  })
  const purpose = `register the bot (it is saved as ${id}, and Reeve keeps trying)`
  await askNetwork(purpose, () => registerInstallation(core, installation))
  return found(await findBot(core, actor, id), 'bot')
}

async function prepareBot(
  core: Core,
  actor: Actor,
  id: string,
  { walletKey: imported, ...settings }: z.output<typeof newBot>,
): Promise<(tx: Transaction) => Promise<void>> {
  const walletKey = imported ?? generateWalletKey()
  const address = addressOf(walletKey)
  const existing = imported ? await existingInbox(core, walletKey) : undefined
  const inboxId = existing ?? inboxIdFor(address, NONCE)
  const nonce = [0, 1].find((each) => inboxIdFor(address, BigInt(each)) === inboxId)

  const signing = { walletKey, installation: generateInstallation(inboxId), now: new Date() }
  const grant = existing ? signGrant(signing) : signRegistration({ ...signing, nonce: NONCE })

  return async (tx) => {
    const sealed = core.vault.seal(walletKey, places.walletKey(id))
    const { count } = await tx.bot.createMany({
      data: { id, ...settings, inboxId, address, nonce, walletKey: sealed },
      skipDuplicates: true,
    })
    if (count === 0) throw new ReeveError('BAD_INPUT', `The inbox of ${address} is already a bot of this deployment.`)
    await insertInstallation(core, tx, id, signing.installation, grant)
    const summary = `${imported ? 'Imported' : 'Created'} the bot "${settings.name}" (${address}).`
    await appendAudit(core, tx, settings.communityId, [{ author: actor, action: 'bot.created', subject: id, summary }])
  }
}

/** The inbox that the wallet belongs to, in which the bot becomes one more installation. */
async function existingInbox(core: Core, walletKey: Uint8Array): Promise<InboxId | undefined> {
  const address = addressOf(walletKey)
  const claimed = (await askNetwork('look the wallet up', () => core.network.findInboxes([address]))).get(address)
  const history = await latestHistory(core, claimed ?? inboxIdFor(address, NONCE))
  if (history.sequenceId === 0n) return undefined
  if (!history.addresses.includes(address))
    throw new ReeveError('BAD_INPUT', `${address} was removed from its XMTP inbox.`)
  requireRoomForInstallation(history)
  return history.inboxId
}
