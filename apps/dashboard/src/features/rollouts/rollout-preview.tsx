import type { ReactNode } from 'react'
import { Notice } from '../../ui/notice.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import type { Milestone } from './timeline.ts'

export function RolloutPreview({ timeline, startAt }: { timeline: Milestone[]; startAt: string | null }): ReactNode {
  const { requiresApproval } = useCommunity()
  const start = startAt ? Date.parse(startAt) : Date.now()
  return (
    <>
      <ol aria-label="Timeline" className="divide-y rounded-lg border">
        {timeline.map(({ afterSeconds, what }) => (
          <li key={what} className="flex gap-x-3 px-3 py-2.5 max-sm:flex-col">
            <span className="shrink-0 font-medium sm:w-36">
              {!startAt && afterSeconds === 0 ? (
                'Now'
              ) : (
                <Time at={new Date(start + afterSeconds * 1000).toISOString()} />
              )}
            </span>
            <p className="min-w-0">{what}</p>
          </li>
        ))}
      </ol>
      {requiresApproval && (
        <p className="text-soft">A second operator must approve first, which may move these times.</p>
      )}
      <Notice tone="warn" title="A raise cannot be undone">
        Members whose app is older are paused: they cannot read, write or leave the group until they update it.
        Cancelling the rollout spares only the groups that it has not reached.
      </Notice>
    </>
  )
}
