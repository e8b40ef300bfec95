import type { Core, NetworkHealth, Share } from '@reeve/core'
import { asConversationId, type ConversationId } from '@reeve/engine'
import { NetworkError, START } from '@reeve/network'
import type { LaneHints } from './lane-hints.ts'
import { listenForMessages } from './listen-for-messages.ts'
import { listenForWelcomes } from './listen-for-welcomes.ts'

export interface Listener {
  follow(): Promise<void>
  poll(): Promise<void>
  health(): NetworkHealth
}

const NO_GROUP: ConversationId = asConversationId('00'.repeat(16))

export function createListener(
  core: Core,
  { share, hints, signal }: { share(): Share; hints: LaneHints; signal: AbortSignal },
): Listener {
  const ears = [listenForWelcomes(core, signal), listenForMessages(core, hints, signal)]
  let reachable = true

  return {
    async follow() {
      for (const ear of ears) await ear.follow(share())
    },
    async poll() {
      try {
        const heard = await Promise.all(ears.map((ear) => ear.poll(share())))
        // Otherwise its health would be a guess.
        if (!heard.includes(true)) await core.network.fetchMessages(NO_GROUP, START)
        reachable = true
      } catch (error) {
        if (error instanceof NetworkError) reachable = false
        throw error
      }
    },
    health: () => (!reachable ? 'down' : ears.some((ear) => ear.isStale()) ? 'stale' : 'live'),
  }
}
