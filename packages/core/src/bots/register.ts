import { asInboxId, asInstallationId, installationsAt } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { BotInstallation } from './installation-keys.ts'
import { offerKeyPackage } from './key-packages.ts'

/** Safe to repeat at any point: it publishes the stored grant only while the network lacks it. */
export async function registerInstallation(core: Core, installation: BotInstallation): Promise<void> {
  // The package goes first, so that nobody sees an installation that cannot be invited.
  await offerKeyPackage(core, installation)
  if (installation.registeredAt) return

  if (!(await isGranted(core, installation))) {
    try {
      await core.network.publishIdentityUpdate(installation.grant)
    } catch (error) {
      // The reply may have been lost, or another process may have been quicker.
      if (!(await isGranted(core, installation))) throw error
    }
    if (!(await isGranted(core, installation))) throw new Error('The network does not show the registration yet.')
  }
  await core.db.installation.update({ where: { id: installation.id }, data: { registeredAt: new Date() } })
}

export async function isGranted({ directory }: Core, { id, bot }: BotInstallation): Promise<boolean> {
  const inboxId = asInboxId(bot.inboxId)
  const history = (await directory.latest([inboxId])).get(inboxId)
  return Boolean(history && installationsAt(history, history.sequenceId)?.includes(asInstallationId(id)))
}
