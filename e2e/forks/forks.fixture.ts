import { connectNetwork } from '@reeve/network'
import {
  engineMemberOn,
  type FaultyNetwork,
  openMembers,
  startFaultyNetwork,
  startReeve,
  startRelayProcess,
} from '@reeve/testkit'
import { test as base, expect } from 'vitest'
import { apiOf, type Group } from '../api.fixture.ts'

type Named = Pick<Group, 'id' | 'conversationId'>

interface Fork {
  id: string
  evidence: string
  outcome: string | null
  stoppedAt: string | null
  askedAt: string | null
}

/** Reeve behind one faulty proxy, members who can be forked behind another, and the rest on the relay itself. */
async function startWorld() {
  const relay = await startRelayProcess()
  const [botsLine, membersLine] = await Promise.all([startFaultyNetwork(relay.url), startFaultyNetwork(relay.url)])
  const reeve = await startReeve({ env: { REEVE_NETWORK: botsLine.url } })
  const [direct, unlucky] = [openMembers(relay.url), openMembers(membersLine.url)]
  const network = connectNetwork({ url: relay.url })
  const api = apiOf(reeve.url, reeve.apiKey)

  return {
    ...{ reeve, api, botsLine, membersLine, network },
    member: direct.create,
    engineMember: () => engineMemberOn(network),
    unluckyMember: unlucky.create,
    forks: ({ id }: Named) => api.all<Fork>('group', id, 'forks', 'id evidence outcome stoppedAt askedAt'),
    async health({ id }: Named) {
      type Health = { status: string; rescuers: string[]; commitLog: string; commitLogEpoch: string | null }
      const fields = 'forkHealth { status rescuers commitLog commitLogEpoch }'
      return (await api.read<{ forkHealth: Health }>('group', id, fields)).forkHealth
    },
    expectStatus: (group: Named, status: string) =>
      expect.poll(async () => (await api.group(group)).status, SLOWLY).toBe(status),
    async stop() {
      network.close()
      await Promise.all([direct.close(), unlucky.close(), reeve.dispose()])
      await Promise.all([botsLine.stop(), membersLine.stop()])
      await relay.stop()
    },
  }
}

/** For what waits on one of the bot's own timers. */
export const SLOWLY = { interval: 1000, timeout: 120_000 }

const running: Promise<void>[] = []

export const test = base.extend<{ world: Awaited<ReturnType<typeof startWorld>>; together: undefined }>({
  // The shared fixtures poll with the global `expect`, which stops working when the first concurrent test ends.
  together: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      running.push(use(undefined))
      await running.at(-1)
      await Promise.allSettled(running)
    },
    { auto: true },
  ],
  world: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const world = await startWorld()
      await use(world)
      await world.stop()
    },
    { scope: 'file' },
  ],
})

/** Hides the group's next commit from whoever is behind the proxy. */
export function withholdNextCommit(line: FaultyNetwork, group: Named) {
  const fault = line.messages.withhold(
    ({ conversationId, isCommit, isNew }): boolean =>
      conversationId === group.conversationId && isCommit && isNew && fault.hits.length === 0,
  )
  return fault
}
