import type { Actor, Core, Sighting, Watcher } from '@reeve/core'
import { createSourceEventStream, type ExecutionArgs, type ExecutionResult, execute } from 'graphql'
import { type Context, contextOf } from '../context.ts'

export interface SubscriptionContext extends Context {
  watcher: Watcher
}

interface Subscriber {
  core: Core
  actor: Actor
  currentActor(): Promise<Actor>
  onEnd(): void
}

/** Unlike graphql-js's `subscribe`, this answers each event with the rights that the subscriber has by then. */
export async function follow(
  { core, actor, currentActor, onEnd }: Subscriber,
  args: ExecutionArgs,
): Promise<AsyncGenerator<ExecutionResult, void, void> | ExecutionResult> {
  const ending = new AbortController()
  ending.signal.addEventListener('abort', onEnd)
  const watcher = { actor, currentActor, signal: ending.signal }
  const contextValue: SubscriptionContext = { ...contextOf(core, actor), watcher }

  const source = await createSourceEventStream({ ...args, contextValue })
  if (!(Symbol.asyncIterator in source)) {
    ending.abort()
    return source
  }

  const results = (async function* () {
    try {
      for await (const sighting of source as AsyncIterable<Sighting<unknown>>) {
        yield await execute({ ...args, rootValue: sighting.node, contextValue: contextOf(core, sighting.actor) })
      }
    } finally {
      ending.abort()
    }
  })()

  // A generator that waits for an event would only end after that event.
  const end = results.return.bind(results)
  return Object.assign(results, {
    return() {
      ending.abort()
      return end()
    },
  })
}
