import { Flag } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { Empty } from '../../ui/empty.tsx'
import { useSort } from '../../ui/table/view.ts'
import { CaseTable, useCases } from '../cases/case-table.tsx'
import { casePath } from '../cases/case-words.ts'

export function MemberCases({ inboxId }: { inboxId: string }): ReactNode {
  const router = useRouter()
  const sort = useSort(['OPENED'], true)
  const query = useCases({ member: inboxId, newestFirst: sort.descending })
  const empty = (
    <Empty icon={Flag} title="No cases">
      No rule has flagged them, nobody has reported them, and they have made no appeal.
    </Empty>
  )
  return <CaseTable {...{ query, sort, empty }} ofOneMember onOpen={(id) => router.push(casePath({ id }))} />
}
