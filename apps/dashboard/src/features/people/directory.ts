import { createContext, use } from 'react'
import { shortId } from '../../ui/short-ids.ts'

export interface Identity {
  inboxId: string
  addresses: readonly string[]
  bot: { name: string } | null
}

/** The people that the page knows more about than an id. */
export const DirectoryContext = createContext<readonly Identity[]>([])

export function findIdentity<Known extends Identity>(directory: readonly Known[], id: string): Known | undefined {
  const wanted = id.toLowerCase()
  return directory.find(({ inboxId, addresses }) => inboxId === wanted || addresses.includes(wanted))
}

/** A bot goes by its name, anyone else by their address or, failing that, their inbox id. */
export function nameOf({ inboxId, addresses, bot }: Identity): string {
  return bot?.name ?? shortId(addresses[0] ?? inboxId)
}

/** Looks up an inbox id or an address. A stranger is known by that alone. */
export function useIdentify(): (id: string) => Identity {
  const directory = use(DirectoryContext)
  return (id) => findIdentity(directory, id) ?? { inboxId: id, addresses: [], bot: null }
}
