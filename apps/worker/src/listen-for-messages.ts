import { type Core, followingLanes, lanesJoinedLately, type Reader } from '@reeve/core'
import type { ConversationId } from '@reeve/engine'
import { isAfter } from '@reeve/network'
import type { Ear } from './ear.ts'
import type { LaneHints } from './lane-hints.ts'
import { furthest, Subscriptions } from './subscriptions.ts'

/** One call. A worker with more lanes takes more rounds to see them all, not more of the network's budget. */
const LANES_PER_POLL = 1000
/** On a node that cannot tell the newest message of many groups at once, each poll reads this many. */
const LANES_PER_BLIND_POLL = 50

export function listenForMessages(core: Core, hints: LaneHints, signal: AbortSignal): Ear {
  const { network, jobs, log } = core
  const subscriptions = new Subscriptions<ConversationId>({
    watch: (after, connected) => network.watchMessages(after, connected),
    wake: (id, news) => hints.hear(id, news),
    log,
    signal,
  })
  let followed = ''
  let polledTo = ''
  let isBlind = false

  async function allLanes(shards: number[]): Promise<Reader<ConversationId>[]> {
    const lanes: Reader<ConversationId>[] = []
    for (let more = true; more; ) {
      const page = await followingLanes(core, shards, { after: lanes.at(-1)?.id ?? '', limit: LANES_PER_POLL })
      lanes.push(...page)
      more = page.length === LANES_PER_POLL
    }
    return lanes
  }

  return {
    async follow({ shards }) {
      if (followed === shards.join()) return subscriptions.add(await lanesJoinedLately(core, shards))
      subscriptions.replace(await allLanes(shards))
      followed = shards.join()
    },

    async poll({ shards }) {
      const [after, limit] = [polledTo, isBlind ? LANES_PER_BLIND_POLL : LANES_PER_POLL]
      const known = subscriptions.readerIds()
      const lanes = await followingLanes(core, shards, { after, limit })
      const last = lanes.length === limit ? lanes.at(-1)?.id : undefined
      const isInPage = (id: string): boolean => id > after && (last === undefined || id <= last)
      if (followed === shards.join()) subscriptions.replace(lanes, known.filter(isInPage))
      polledTo = last ?? ''
      if (lanes.length === 0) return false

      const newest = await network.newestCursors(lanes.map(({ topic }) => topic))
      isBlind = !newest
      subscriptions.compareWith(newest ?? furthest(lanes))
      const behind = newest
        ? lanes.filter(({ topic, cursor }) => isAfter(newest.get(topic) ?? cursor, cursor))
        : lanes.slice(0, LANES_PER_BLIND_POLL)
      for (const { id } of behind) jobs.add('lane', id)
      return !isBlind
    },

    isStale: () => subscriptions.stale,
  }
}
