import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { CopyableId } from '../../ui/copy.tsx'
import { Fact } from '../../ui/fact.tsx'
import { Time } from '../../ui/time.tsx'

export function Details({ group }: { group: GroupFragment }): ReactNode {
  return (
    <details className="group">
      <summary className="flex list-none items-center justify-between rounded-b-lg p-3 text-soft -outline-offset-2 hover:text-ink">
        Technical details
        <ChevronRight className="transition-transform group-open:rotate-90" />
      </summary>
      <dl className="space-y-3 px-3 pb-3">
        <Fact term="Id in Reeve’s API">
          <CopyableId what="group id" value={group.id} />
        </Fact>
        <Fact term="XMTP conversation id">
          <CopyableId what="conversation id" value={group.conversationId} />
        </Fact>
        <Fact term="Epoch">{group.epoch}</Fact>
        <Fact term="Epoch authenticator">
          <CopyableId what="epoch authenticator" value={group.epochAuthenticator} />
        </Fact>
        <Fact term="Unreadable messages skipped">{group.skippedMessages}</Fact>
        <Fact term="Known to Reeve since">
          <Time at={group.createdAt} />
        </Fact>
      </dl>
    </details>
  )
}
