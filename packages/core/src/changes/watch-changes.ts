import type { Actor } from '../access/actor.ts'
import { authoriseList, type Permission } from '../access/permissions.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { found, ReeveError } from '../errors.ts'
import { Alarm } from './alarm.ts'
import type { Topic } from './notifications.ts'

export interface Feed<Node> {
  topic: Topic
  needs: Permission
  /** What one of them is called. */
  noun: string
  /** Leaves out what the actor may not see. */
  find(core: Core, actor: Actor, ids: string[]): Promise<ReadonlyMap<string, Node>>
}

export interface Watcher {
  actor: Actor
  /** The same with their present rights. Rejects once their key or sign-in no longer counts. */
  currentActor(): Promise<Actor>
  signal: AbortSignal
}

export interface Sighting<Node> {
  actor: Actor
  node: Node
}

/** Access is checked before each event, and this often without one. */
const RECHECK_MS = 5000
const MAX_BACKLOG = 10_000
const BATCH = 250

export async function watchChanges<Node>(
  core: Core,
  { actor: atFirst, currentActor, signal }: Watcher,
  { topic, needs, noun, find }: Feed<Node>,
  { communityId, id: only }: { communityId: string; id: string | undefined },
): Promise<AsyncIterable<Sighting<Node>>> {
  await requireCommunity(core, atFirst, communityId, 'community.enter')
  authoriseList(atFirst, needs, communityId)
  if (only !== undefined) found((await find(core, atFirst, [only])).get(only), noun)

  const changed = new Set(only === undefined ? [] : [only])
  const alarm = new Alarm(signal)
  let failure: ReeveError | undefined
  await core.notifications.listen(topic, {
    signal,
    hear(payload) {
      const [community, id = ''] = payload.split(' ')
      if (community !== communityId || (only !== undefined && id !== only)) return
      if (changed.size < MAX_BACKLOG) changed.add(id)
      else failure = new ReeveError('LIMIT_EXCEEDED', 'You are over the limit of 10,000 changes that wait to be read.')
      alarm.ring()
    },
    lost() {
      failure = new ReeveError('INTERRUPTED', 'Reeve lost its database for a moment. Subscribe again, and catch up.')
      alarm.ring()
    },
  })

  return (async function* () {
    while (!signal.aborted) {
      if (changed.size === 0) await alarm.sleep(RECHECK_MS)
      if (signal.aborted) return
      if (failure) throw failure

      const ids = [...changed.values().take(BATCH)]
      for (const id of ids) changed.delete(id)
      const actor = await currentActor()
      authoriseList(actor, needs, communityId)
      if (ids.length === 0) continue

      const nodes = await find(core, actor, ids)
      for (const node of ids.flatMap((id) => nodes.get(id) ?? [])) yield { actor, node }
    }
  })()
}
