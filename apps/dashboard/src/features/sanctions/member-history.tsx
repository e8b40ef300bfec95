import type { ReactNode } from 'react'
import { SanctionList } from './sanction-list.tsx'

export function MemberHistory({ inboxId }: { inboxId: string }): ReactNode {
  return <SanctionList filter={{ member: inboxId }} empty={<p className="text-soft">No sanctions so far.</p>} />
}
