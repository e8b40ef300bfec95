import type { Address, InboxId } from '@reeve/engine'
import { NetworkError } from '@reeve/network'
import type { Core } from '../core.ts'
import { askNetwork, type Failure, ReeveError } from '../errors.ts'
import type { MemberRef } from '../input/fields.ts'

export interface NamedMember {
  given: string
  inboxId: InboxId | undefined
  failure: Failure | undefined
}

/** Turns the members that a request names into inbox ids, and remembers them for the operation's results. */
export interface NamedMembers {
  /** Refuses the request if the member is unknown. */
  one(ref: MemberRef, check?: Check): Promise<InboxId>
  /** Leaves out those who are unknown, each with a result that says so. */
  many(refs: MemberRef[], check?: Check): Promise<InboxId[]>
  readonly all: readonly NamedMember[]
}

/** An inbox id is otherwise taken as it is, since a group's lists can hold one that was never registered. */
type Check = 'must-be-registered'

export function namedMembers(core: Core): NamedMembers {
  const all: NamedMember[] = []

  async function many(refs: MemberRef[], check?: Check): Promise<InboxId[]> {
    const [inboxes, unregistered] = await Promise.all([
      findInboxes(
        core,
        refs.flatMap((ref) => ('address' in ref ? [ref.address] : [])),
      ),
      findUnregistered(
        core,
        refs.flatMap((ref) => (check && 'inboxId' in ref ? [ref.inboxId] : [])),
      ),
    ])
    const named = refs.map((ref): NamedMember => {
      const inboxId = 'address' in ref ? inboxes.get(ref.address) : ref.inboxId
      return inboxId && !unregistered.has(inboxId)
        ? { given: ref.given, inboxId, failure: undefined }
        : { given: ref.given, inboxId: undefined, failure: { code: 'NOT_REGISTERED', message: unknown(ref) } }
    })
    all.push(...named)
    return [...new Set(named.flatMap(({ inboxId }) => inboxId ?? []))]
  }

  async function one(ref: MemberRef, check?: Check): Promise<InboxId> {
    const [inboxId] = await many([ref], check)
    if (!inboxId) throw new ReeveError('NOT_FOUND', unknown(ref))
    return inboxId
  }

  return { one, many, all }
}

function unknown({ given }: MemberRef): string {
  return `${given.trim()} is not registered on this XMTP network. They must first sign in to an XMTP app.`
}

/** The node's answer counts only where the inbox's own signed log holds the address. */
async function findInboxes({ network, directory }: Core, addresses: Address[]): Promise<Map<Address, InboxId>> {
  if (addresses.length === 0) return new Map()
  return askNetwork('look up addresses', async () => {
    const claimed = await network.findInboxes(addresses)
    const histories = await directory.latest(claimed.values())
    return new Map([...claimed].filter(([address, inboxId]) => histories.get(inboxId)?.addresses.includes(address)))
  })
}

/** An outage is no reason to turn the request away: its commit finds the same out later. */
async function findUnregistered({ directory }: Core, inboxIds: InboxId[]): Promise<Set<InboxId>> {
  try {
    const histories = await directory.histories(new Map(inboxIds.map((id) => [id, 1n])))
    return new Set(inboxIds.filter((id) => histories.get(id)?.sequenceId === 0n))
  } catch (error) {
    if (error instanceof NetworkError) return new Set()
    throw error
  }
}

export function alreadyResolved(inboxId: InboxId): NamedMember {
  return { given: inboxId, inboxId, failure: undefined }
}
