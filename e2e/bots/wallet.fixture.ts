import { setTimeout as sleep } from 'node:timers/promises'
import * as engine from '@reeve/engine'
import { connectNetwork } from '@reeve/network'
import { onTestFinished } from 'vitest'

const KEY_PACKAGE_LASTS_MS = 84 * 24 * 3600 * 1000

/** An inbox whose devices do only what the test says, which an official client's never would. */
export function wallet(relayUrl: string, walletKey = engine.generateWalletKey()) {
  const network = connectNetwork({ url: relayUrl, rateLimits: false })
  onTestFinished(() => network.close())
  const address = engine.addressOf(walletKey)
  const inboxId = engine.inboxIdFor(address, 1n)

  async function addDevice() {
    const installation = engine.generateInstallation(inboxId)
    const { installationId } = installation
    const signing = { walletKey, installation, now: new Date() }
    const exists = (await network.findInboxes([address])).has(address)
    await network.publishIdentityUpdate(
      exists ? engine.signGrant(signing) : engine.signRegistration({ ...signing, nonce: 1n }),
    )

    async function upload(madeAt = new Date()) {
      const keyPackage = await engine.createKeyPackage(installation, madeAt)
      await network.uploadKeyPackage(keyPackage.bytes)
      return keyPackage
    }

    /** The relay takes no expired package, so this leaves it one in its last moments, and waits. */
    async function letPackageExpire(leftMs = 2000): Promise<void> {
      const sent = await upload(new Date(Date.now() - KEY_PACKAGE_LASTS_MS + leftMs)).catch((error) => {
        if (!/expired/.test(error.message)) throw error
      })
      return sent ? sleep(sent.expiresAt.getTime() - Date.now() + 50) : letPackageExpire(leftMs * 2)
    }

    const revoke = () =>
      network.publishIdentityUpdate(engine.signRevocation({ walletKey, inboxId, installationId, now: new Date() }))
    return { installation, installationId, upload, letPackageExpire, revoke }
  }

  return { inboxId, walletKey, network, addDevice }
}
