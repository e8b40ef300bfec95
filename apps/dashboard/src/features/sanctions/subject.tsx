import type { ReactNode } from 'react'
import { DirectoryContext } from '../people/directory.ts'
import { Person } from '../people/person.tsx'

interface SubjectProps {
  member: string
  inboxId: string | null
  addresses: string[]
}

/** Shown as on a group's page, so that they are recognised. An address that was named itself stays the name. */
export function Subject({ member, inboxId, addresses }: SubjectProps): ReactNode {
  const identity = { inboxId: inboxId ?? member, addresses: member === inboxId ? addresses : [member], bot: null }
  return (
    <DirectoryContext value={[identity]}>
      <Person id={member} copyable />
    </DirectoryContext>
  )
}
