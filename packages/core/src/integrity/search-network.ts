import { type Cursor, cursorAt, isAfter, type NetworkMessage, START, sequenceOf } from '@reeve/network'
import type { Core } from '../core.ts'
import type { Gap } from '../gen/prisma/client.ts'
import type { ActiveLane } from '../sync/lane.ts'

const PAGES_PER_SEARCH = 5
/** A header does not say where its parent lay, so the search begins this many messages before it. */
const LOOK_BACK = 300

interface Search {
  items: NetworkMessage[]
  /** The others must wait for the next search. */
  searched: Gap[]
}

/**
 * Reads again where the gaps should have been, oldest first, for a few pages. It stays behind the lane's cursor: what
 * comes after that, the lane reads in order.
 */
export async function searchNetwork(core: Core, lane: ActiveLane, gaps: Gap[]): Promise<Search> {
  const {
    cited = [],
    sighted = [],
    ahead = [],
  } = Object.groupBy(gaps, ({ author, sequence }) => {
    if (author !== null) return 'cited'
    return sequence > sequenceOf(lane.cursor) ? 'ahead' : 'sighted'
  })
  const searches = [
    await search(core, lane, cited, (gap) => lookBackFrom(core, gap)),
    await search(core, lane, sighted, async ({ sequence }) => sequence - 1n),
  ]
  return {
    items: searches.flatMap(({ items }) => items).filter(({ cursor }) => !isAfter(cursor, lane.cursor)),
    searched: [...ahead, ...searches.flatMap(({ searched }) => searched)],
  }
}

async function search(
  { network }: Core,
  { conversation }: ActiveLane,
  gaps: Gap[],
  startOf: (gap: Gap) => Promise<bigint>,
): Promise<Search> {
  const found: Search = { items: [], searched: [] }
  let [reached, pages, more] = [0n, 0, true]
  for (const gap of gaps.toSorted((a, b) => Number(a.sequence - b.sequence))) {
    if (more && reached < gap.sequence) {
      if (pages >= PAGES_PER_SEARCH) break
      const start = await startOf(gap)
      if (start > reached) reached = start
      for (const last = pages + PAGES_PER_SEARCH; more && reached < gap.sequence && pages < last; pages++) {
        const page = await network.fetchMessages(conversation.id, cursorAt(reached))
        found.items.push(...page.items)
        reached = sequenceOf(page.items.at(-1)?.cursor ?? cursorAt(reached))
        more = page.more
      }
    }
    found.searched.push(gap)
  }
  return found
}

async function lookBackFrom({ db }: Core, { groupId, sentAt }: Gap): Promise<bigint> {
  const earlier = await db.message.findFirst({
    where: { groupId, sentAt: { lte: sentAt }, recovered: false },
    orderBy: [{ sentAt: 'desc' }, { id: 'desc' }],
    skip: LOOK_BACK,
    select: { cursor: true },
  })
  return sequenceOf((earlier?.cursor as Cursor | undefined) ?? START)
}
