import { assemble, type Conversation } from '../conversation/conversation.ts'
import type { Keyring } from '../mls/epoch.ts'
import { emptySecretTree } from '../mls/secret-tree.ts'
import { decodeEpoch, decodeHead, decodeRatchet, decodeSecret, intact } from '../mls/stored-epoch.ts'
import { decodePending } from './stored-pending.ts'

type Parts = ReadonlyMap<string, Uint8Array>

/** Throws on parts that are damaged or from a newer Reeve. They hold no signing key: the surroundings bring that. */
export function fromParts(parts: Parts): Conversation {
  const keyrings: Keyring[] = []
  const head = decodeHead(intact(parts.get('head')), (newest) => {
    for (let number = newest; parts.has(`e${number}`); number--) keyrings.push(readKeyring(parts, number))
    return keyrings[0]?.epoch
  })
  const [current, ...past] = keyrings
  const pending = parts.get('pending')
  return assemble({ head, current: intact(current), past, pending: pending && decodePending(pending) })
}

function readKeyring(parts: Parts, number: bigint): Keyring {
  const epoch = decodeEpoch(intact(parts.get(`e${number}`)))
  const fill = <T>(slots: readonly unknown[], kind: string, read: (bytes: Uint8Array) => T) =>
    slots.map((_, at) => {
      const bytes = parts.get(`${kind}${number}.${at}`)
      return bytes && read(bytes)
    })
  const { nodes, application, handshake } = emptySecretTree(epoch.senders.length)
  return {
    epoch,
    secrets: {
      nodes: fill(nodes, 'n', decodeSecret),
      application: fill(application, 'a', decodeRatchet),
      handshake: fill(handshake, 'h', decodeRatchet),
    },
  }
}
