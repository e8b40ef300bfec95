import { type Core, followingInstallations } from '@reeve/core'
import type { InstallationId } from '@reeve/engine'
import type { Ear } from './ear.ts'
import { furthest, Subscriptions } from './subscriptions.ts'

/** A query each, since the node has no call that tells of many at once. */
const INSTALLATIONS_PER_POLL = 4
/** How often one with no welcomes runs all the same, to look after its key packages. */
const UPKEEP_EVERY_MS = 60_000

export function listenForWelcomes(core: Core, signal: AbortSignal): Ear {
  const { network, jobs, log } = core
  const subscriptions = new Subscriptions<InstallationId>({
    watch: (after, connected) => network.watchWelcomes(after, connected),
    wake: (id) => jobs.add('installation', id),
    log,
    signal,
  })
  const upkeepAt = new Map<string, number>()
  let turn = 0

  return {
    async follow({ leads }) {
      subscriptions.replace(leads ? await followingInstallations(core) : [])
    },

    async poll({ leads }) {
      const all = leads ? await followingInstallations(core) : []
      for (const { id } of all.filter(({ unsettled }) => unsettled)) jobs.add('installation', id)
      subscriptions.compareWith(furthest(all))

      if (turn >= all.length) turn = 0
      const polled = all.slice(turn, turn + INSTALLATIONS_PER_POLL)
      turn += INSTALLATIONS_PER_POLL
      for (const { id, topic, cursor } of polled) {
        if (Date.now() >= (upkeepAt.get(id) ?? 0)) {
          upkeepAt.set(id, Date.now() + UPKEEP_EVERY_MS)
          jobs.add('installation', id)
        }
        if ((await network.fetchWelcomes(topic, cursor)).items.length > 0) jobs.add('installation', id)
      }
      return polled.length > 0
    },

    isStale: () => subscriptions.stale,
  }
}
