import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { SessionQuery } from '../../gen/graphql.ts'

interface Health {
  deployment: SessionQuery['deployment']
  /** Why the last check failed, if it did. */
  error: Error | null
}

export function HealthBanner(health: Health): ReactNode {
  const trouble = troubleOf(health)
  return (
    <div role="status" className="sticky top-0 z-10 bg-surface">
      {trouble && (
        <p className="flex gap-2.5 border-warn/25 border-b bg-warn/8 px-4 py-2 md:px-8">
          <TriangleAlert className="mt-0.5 text-warn" />
          <span>
            <span className="font-medium">{trouble[0]}</span> {trouble[1]}
          </span>
        </p>
      )}
    </div>
  )
}

function troubleOf({ deployment, error }: Health): [what: string, consequence: string] | undefined {
  if (error) return [error.message, 'What you see may be out of date.']
  if (!deployment.workerRunning) {
    return ['No worker is running.', 'Changes wait and nothing new is read until Reeve’s worker is started.']
  }
  switch (deployment.networkHealth) {
    case 'DOWN':
      return ['The XMTP network cannot be reached.', 'Changes wait, and go out by themselves when it is back.']
    case 'STALE':
      return ['The XMTP network has not answered for a while.', 'Groups may be out of date. Reeve keeps trying.']
    case 'LIVE':
      return undefined
  }
}
