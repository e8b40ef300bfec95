import type { Core } from '../core.ts'
import { receiveWelcomes } from '../invitations/receive-welcomes.ts'
import { recoverInstallation } from '../restores/recover-installation.ts'
import { forgetExpiredKeyPackages } from './key-packages.ts'
import { registerInstallation } from './register.ts'

/** Keeps an installation reachable and reads its welcomes. The worker runs it on each hint, and in turn with the others. */
export async function runInstallation(core: Core, id: string): Promise<void> {
  const installation = await core.db.installation.findUnique({ where: { id }, include: { bot: true } })
  if (!installation || installation.revokedAt) return
  await registerInstallation(core, installation)
  await receiveWelcomes(core, installation)
  await recoverInstallation(core, installation)
  await forgetExpiredKeyPackages(core, id)
}
