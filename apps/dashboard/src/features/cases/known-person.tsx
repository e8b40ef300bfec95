import type { ReactNode } from 'react'
import { DirectoryContext } from '../people/directory.ts'
import { Person } from '../people/person.tsx'

interface KnownPersonProps {
  inboxId: string
  addresses: readonly string[]
  copyable?: boolean
}

/** Someone who came with their addresses, on a page that has no directory. */
export function KnownPerson({ inboxId, addresses, copyable }: KnownPersonProps): ReactNode {
  return (
    <DirectoryContext value={[{ inboxId, addresses, bot: null }]}>
      <Person id={inboxId} copyable={copyable} />
    </DirectoryContext>
  )
}
