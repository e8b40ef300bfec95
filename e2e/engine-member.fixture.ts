import { connectNetwork } from '@reeve/network'
import { engineMemberOn } from '@reeve/testkit'
import { onTestFinished } from 'vitest'

/** An engine member with a connection of its own, for one test. */
export function engineMember(relayUrl: string) {
  const network = connectNetwork({ url: relayUrl, rateLimits: false })
  onTestFinished(() => network.close())
  return engineMemberOn(network)
}
