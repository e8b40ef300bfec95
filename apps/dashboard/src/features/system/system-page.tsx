'use client'

import type { ReactNode } from 'react'
import type { ProtectionQuery } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { Fact } from '../../ui/fact.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { FailedJobs } from './failed-jobs.tsx'
import { Lapses } from './lapses.tsx'
import { deploymentTroubles } from './troubles.ts'
import { useProtection } from './use-protection.ts'

type Deployment = ProtectionQuery['deployment']

const NETWORK: Record<Deployment['networkHealth'], BadgeProps> = {
  LIVE: { tone: 'good', label: 'Connected' },
  STALE: { tone: 'warn', label: 'Slow' },
  DOWN: { tone: 'bad', label: 'Unreachable' },
}

export function SystemPage(): ReactNode {
  const protection = useProtection()
  const { may } = useCommunity()
  return (
    <Page title="System" description="Whether your bots can do their work, and what is in their way.">
      <Loaded query={protection}>
        {({ deployment, community }) => {
          const troubles = deploymentTroubles(deployment)
          const hasLapses = Boolean(community?.lapses.totalCount)
          return (
            <>
              {troubles.map(({ tone, what, consequence }) => (
                <Notice key={what} tone={tone} title={what}>
                  {consequence}
                </Notice>
              ))}
              {troubles.length === 0 && !hasLapses && <Notice tone="good" title="Protection is running" />}
              <Parts deployment={deployment} />
              {hasLapses && <Lapses />}
            </>
          )
        }}
      </Loaded>
      {may('bots.manage') && <FailedJobs />}
    </Page>
  )
}

function Parts({ deployment: { workerRunning, queueRunning, networkHealth, network } }: { deployment: Deployment }) {
  return (
    <dl className="grid grid-cols-2 gap-4 rounded-lg border p-3 sm:grid-cols-3">
      <Fact term="Workers">
        {workerRunning ? <Badge tone="good" label="Running" /> : <Badge tone="bad" label="Stopped" />}
      </Fact>
      <Fact term="Job queue">
        {queueRunning ? <Badge tone="good" label="Running" /> : <Badge tone="bad" label="Unreachable" />}
      </Fact>
      <Fact term="XMTP network">
        {workerRunning ? <Badge {...NETWORK[networkHealth]} /> : <Badge label="Unknown" />}
        <span className="truncate text-soft">{network}</span>
      </Fact>
    </dl>
  )
}
