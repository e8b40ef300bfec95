import type { Share } from '@reeve/core'

/** Listens for one kind of topic. */
export interface Ear {
  /** Subscribes for what is new in the worker's share, and lets go of what has left it. */
  follow(share: Share): Promise<void>
  /** Finds what the streams did not announce, at a bounded cost. It answers whether it has heard from the node. */
  poll(share: Share): Promise<boolean>
  isStale(): boolean
}
