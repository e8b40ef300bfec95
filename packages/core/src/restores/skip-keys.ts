import { randomInt } from 'node:crypto'
import { type Conversation, skipGenerations } from '@reeve/engine'

/**
 * Catching up uses the keys of all that the network shows. This many more cover what it does not show. The number is
 * random so that two restores of one backup do not land on the same key, and leaves room for two further tries.
 */
const SKIP = { least: 100, most: 333 }

/** Gives up the keys that a lost copy of the database may have sent with. */
export function skipDoubtfulKeys(conversation: Conversation): Conversation | undefined {
  return skipGenerations(conversation, randomInt(SKIP.least, SKIP.most + 1))
}
