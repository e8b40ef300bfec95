import { type Actor, type Core, found, ReeveError } from '@reeve/core'
import DataLoader from 'dataloader'

type LoadMany<Key, Value, Args> = (
  core: Core,
  actor: Actor,
  keys: Key[],
  args: Args,
) => Promise<ReadonlyMap<Key, Value>>

export interface Context {
  core: Core
  actor: Actor
  /** Does a lookup once per request, for lists whose rows share it. */
  once<T>(key: string, load: () => Promise<T>): Promise<T>
  /** Gathers the keys that a list's rows ask for into one call. Calls are told apart by `load` and by `args`. */
  batch<Key, Value, Args = undefined>(
    load: LoadMany<Key, Value, Args>,
    key: Key,
    args?: Args,
  ): Promise<Value | undefined>
}

export function contextOf(core: Core, actor: Actor): Context {
  const loaded = new Map<string, Promise<unknown>>()
  const loaders = new Map<unknown, Map<string, unknown>>()
  return {
    core,
    actor,
    once<T>(key: string, load: () => Promise<T>) {
      if (!loaded.has(key)) loaded.set(key, load())
      return loaded.get(key) as Promise<T>
    },
    batch<Key, Value, Args>(load: LoadMany<Key, Value, Args>, key: Key, args?: Args) {
      const byArgs = loaders.get(load) ?? new Map<string, unknown>()
      loaders.set(load, byArgs)
      const name = JSON.stringify(args ?? null)
      if (!byArgs.has(name))
        byArgs.set(
          name,
          loaderOf((keys: Key[]) => load(core, actor, keys, args as Args)),
        )
      return (byArgs.get(name) as DataLoader<Key, Value | undefined>).load(key)
    },
  }
}

/** The resolver of a field that is read for all rows of a list at once, and that each of them has. */
export function batched<Parent, Value, Args>(
  load: LoadMany<Parent, Value, Args>,
): (parent: Parent, args: Args, context: Context) => Promise<Value> {
  return async (parent, args, { batch }) => found(await batch(load, parent, args), 'thing')
}

function loaderOf<Key, Value>(
  load: (keys: Key[]) => Promise<ReadonlyMap<Key, Value>>,
): DataLoader<Key, Value | undefined> {
  async function loadAll(keys: readonly Key[]): Promise<(Value | Error | undefined)[]> {
    try {
      const values = await load([...new Set(keys)])
      return keys.map((key) => values.get(key))
    } catch (error) {
      if (!(error instanceof ReeveError && error.code === 'FORBIDDEN')) throw error
      // A role differs from one community to the next, and a refusal in one must not cost the others their answer.
      return keys.length === 1 ? [error] : (await Promise.all(keys.map((key) => loadAll([key])))).flat()
    }
  }
  // A request may change a thing and then read it again.
  return new DataLoader(loadAll, { cache: false })
}
