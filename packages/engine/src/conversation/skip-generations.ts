import { MAX_GENERATIONS_AHEAD, takeKey } from '../mls/ratchet.ts'
import { reachLeaf, withRatchet } from '../mls/secret-tree.ts'
import { type Conversation, withKeyring } from './conversation.ts'

/**
 * Gives up our next `count` keys for commits and for messages, which a later copy of this state may have used.
 * Undefined if members would refuse our next commit as too far ahead: they expect an epoch's first at generation 0.
 */
export function skipGenerations(conversation: Conversation, count: number): Conversation | undefined {
  const { head, current } = conversation.mls
  let secrets = reachLeaf(current.secrets, head.ownLeaf)
  for (const chain of ['handshake', 'application'] as const) {
    const own = secrets[chain][head.ownLeaf]
    const taken = own && takeKey(own, own.generation + count - 1)
    if (!own || !taken) return undefined
    const { generation } = taken.ratchet
    if (chain === 'handshake' && generation > MAX_GENERATIONS_AHEAD) return undefined
    // A commit under one of these keys may yet arrive, and opening it proves the fork.
    const unused = chain === 'handshake' ? [...taken.ratchet.unused, { generation: generation - 1, ...taken.key }] : []
    secrets = withRatchet(secrets, chain, head.ownLeaf, { ...taken.ratchet, unused })
  }
  return withKeyring(conversation, { epoch: current.epoch, secrets })
}
