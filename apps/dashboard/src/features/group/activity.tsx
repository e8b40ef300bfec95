import type { ReactNode } from 'react'
import { Section } from '../../ui/page.tsx'
import { AuditTable } from '../audit/audit-table.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { OperationList } from '../operations/operation-list.tsx'
import { RefusedChanges } from './refused-changes.tsx'

export function Activity({ groupId }: { groupId: string }): ReactNode {
  const { may } = useCommunity()
  return (
    <div className="space-y-6">
      <Section title="Operations" description="What the bot was asked to do, and how it went.">
        <OperationList groupId={groupId} />
      </Section>
      <RefusedChanges groupId={groupId} />
      {may('audit.read') && (
        <Section title="History" description="Every change, including those that members make in their own apps.">
          <AuditTable scope={{ groupId }} />
        </Section>
      )}
    </div>
  )
}
