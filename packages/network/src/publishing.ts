import { fromHex, type OutgoingMessage, type SealedWelcome } from '@reeve/engine'
import { batches } from './batches.ts'
import type { Caller } from './caller.ts'
import { CLIENT_LIMITS } from './limits.ts'

export async function publishMessages(caller: Caller, outgoing: readonly OutgoingMessage[]): Promise<void> {
  for (const batch of batches(outgoing, CLIENT_LIMITS.messages, ({ data }) => data.length)) {
    const messages = batch.map((v1) => ({ v1 }))
    await caller.publish(batch.length, ({ mls }, options) => mls.sendGroupMessages({ messages }, options))
  }
}

export async function publishWelcomes(caller: Caller, sealed: readonly SealedWelcome[]): Promise<void> {
  const bytesOf = ({ data, metadata, hpkePublicKey }: SealedWelcome) =>
    data.length + metadata.length + hpkePublicKey.length
  for (const batch of batches(sealed, CLIENT_LIMITS.welcomes, bytesOf)) {
    const welcomes = batch.map(({ installationId, ...welcome }) => ({
      kind: { case: 'v1' as const, value: { installationKey: fromHex(installationId), ...welcome } },
    }))
    await caller.publish(batch.length, ({ mls }, options) => mls.sendWelcomeMessages({ welcomes }, options))
  }
}
