import { type Core, followingInstallations, followingLanes, followingRevision, type NetworkHealth } from '@reeve/core'
import type { ConversationId, InstallationId } from '@reeve/engine'
import { isAfter, NetworkError } from '@reeve/network'
import { furthest, Subscriptions } from './subscriptions.ts'

export interface Listener {
  /** Subscribes for lanes and installations that are new, and lets go of those that have stopped. */
  follow(): Promise<void>
  /** Finds what the streams did not announce. */
  poll(): Promise<void>
  health(): NetworkHealth
}

/** On a node that cannot tell the newest message of many groups at once, each poll reads this many in turn. */
const LANES_PER_BLIND_POLL = 50

export function createListener(core: Core, signal: AbortSignal): Listener {
  const { network, jobs, log } = core
  const onError = (error: unknown): void => log.warn({ err: error }, 'a stream broke, and is being reopened')
  const messages = new Subscriptions<ConversationId>({
    watch: (after, connected) => network.watchMessages(after, connected),
    wake: (id) => jobs.add('lane', id),
    onError,
    signal,
  })
  const welcomes = new Subscriptions<InstallationId>({
    watch: (after, connected) => network.watchWelcomes(after, connected),
    wake: (id) => jobs.add('installation', id),
    onError,
    signal,
  })
  let revision = ''
  let reachable = true
  let blindPolls = 0

  async function poll(): Promise<void> {
    const [lanes, installations] = await Promise.all([followingLanes(core), followingInstallations(core)])
    for (const { id } of installations) jobs.add('installation', id)
    welcomes.compareWith(furthest(installations))

    const newest = await network.newestCursors([...furthest(lanes).keys()])
    messages.compareWith(newest ?? furthest(lanes))
    const turn = blindPolls++ % Math.ceil(lanes.length / LANES_PER_BLIND_POLL || 1)
    const behind = newest
      ? lanes.filter(({ topic, cursor }) => isAfter(newest.get(topic) ?? cursor, cursor))
      : lanes.slice(turn * LANES_PER_BLIND_POLL, (turn + 1) * LANES_PER_BLIND_POLL)
    for (const { id } of behind) jobs.add('lane', id)

    // Nothing above has asked the network, so its health would be a guess.
    const [probe] = installations
    if (probe && (!newest || lanes.length === 0)) await network.fetchWelcomes(probe.topic, probe.cursor)
  }

  return {
    async follow() {
      const current = await followingRevision(core)
      if (current === revision) return
      messages.follow(await followingLanes(core))
      welcomes.follow(await followingInstallations(core))
      revision = current
    },
    async poll() {
      try {
        await poll()
        reachable = true
      } catch (error) {
        if (error instanceof NetworkError) reachable = false
        throw error
      }
    },
    health: () => (!reachable ? 'down' : messages.stale || welcomes.stale ? 'stale' : 'live'),
  }
}
