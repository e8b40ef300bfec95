import type { Actor } from '@reeve/core'
import { OverLimit } from '../../limits.ts'

/** Takes one of an actor's places, and returns what gives it back. */
export type Quota = (actor: Actor) => () => void

export function createQuota(limit: number, what: string): Quota {
  const taken = new Map<string, Set<symbol>>()
  return ({ id }) => {
    const places = taken.get(id) ?? new Set()
    if (places.size >= limit) throw new OverLimit(`You are at the limit of ${limit} open ${what}.`, 429)
    const place = Symbol(what)
    taken.set(id, places.add(place))
    return () => {
      if (places.delete(place) && places.size === 0) taken.delete(id)
    }
  }
}
