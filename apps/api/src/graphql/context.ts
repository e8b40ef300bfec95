import type { Actor, Core } from '@reeve/core'
import DataLoader from 'dataloader'

type LoadMany<Key, Value> = (core: Core, actor: Actor, keys: Key[]) => Promise<ReadonlyMap<Key, Value>>

export interface Context {
  core: Core
  actor: Actor
  /** Does a lookup once per request, for lists whose rows share it. */
  once<T>(key: string, load: () => Promise<T>): Promise<T>
  /** Gathers the keys that a list's rows ask for into one call. Calls are told apart by the identity of `load`. */
  batch<Key, Value>(load: LoadMany<Key, Value>, key: Key): Promise<Value | undefined>
}

export function contextOf(core: Core, actor: Actor): Context {
  const loaded = new Map<string, Promise<unknown>>()
  const loaders = new Map<unknown, unknown>()
  return {
    core,
    actor,
    once<T>(key: string, load: () => Promise<T>) {
      if (!loaded.has(key)) loaded.set(key, load())
      return loaded.get(key) as Promise<T>
    },
    batch<Key, Value>(load: LoadMany<Key, Value>, key: Key) {
      if (!loaders.has(load)) loaders.set(load, loaderOf(core, actor, load))
      return (loaders.get(load) as DataLoader<Key, Value | undefined>).load(key)
    },
  }
}

function loaderOf<Key, Value>(
  core: Core,
  actor: Actor,
  load: LoadMany<Key, Value>,
): DataLoader<Key, Value | undefined> {
  return new DataLoader(
    async (keys) => {
      const values = await load(core, actor, [...new Set(keys)])
      return keys.map((key) => values.get(key))
    },
    // A request may change a thing and then read it again.
    { cache: false },
  )
}
