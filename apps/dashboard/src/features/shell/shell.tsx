'use client'

import type { ReactNode } from 'react'
import { hasCode } from '../../api/client.ts'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { SessionQuery } from '../../gen/graphql.ts'
import { ErrorNotice, SentenceContext } from '../../ui/error-notice.tsx'
import { LonePage } from '../../ui/lone-page.tsx'
import { Spinner } from '../../ui/spinner.tsx'
import { CommunityContext } from '../communities/community-context.ts'
import { CommunitySwitcher } from '../communities/community-switcher.tsx'
import { NoCommunity } from '../communities/no-community.tsx'
import { useChosenCommunity } from '../communities/use-chosen-community.ts'
import { DemoBanner } from '../demo/demo-banner.tsx'
import { Sentence } from '../people/sentence.tsx'
import { ProtectionBanner } from '../system/protection-banner.tsx'
import { WithinRole } from '../team/within-role.tsx'
import { AccountMenu } from './account-menu.tsx'
import { Sidebar } from './sidebar.tsx'

const Session = graphql(`
  query Session {
    viewer { name ownsDeployment }
    communities(first: 250) { nodes { id name retentionDays requiresApproval permissions viewerGroupIds } }
  }
`)

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { data, error, refetch } = useApiQuery(Session, {}, LIVE)
  if (data) {
    return (
      <Frame session={data} error={error}>
        {children}
      </Frame>
    )
  }
  if (error && !hasCode(error, 'UNAUTHENTICATED')) {
    return (
      <LonePage title="The dashboard could not load">
        <ErrorNotice error={error} onRetry={refetch} />
      </LonePage>
    )
  }
  return (
    <div role="status" aria-label="Loading" className="grid h-dvh place-items-center text-soft">
      <Spinner />
    </div>
  )
}

function Frame({ session, error, children }: { session: SessionQuery; error: Error | null; children: ReactNode }) {
  const { viewer, communities } = session
  const [community, choose] = useChosenCommunity(communities.nodes)
  const account = <AccountMenu name={viewer.name} />
  if (!community) {
    return (
      <NoCommunity canCreate={viewer.ownsDeployment} onCreated={choose}>
        {account}
      </NoCommunity>
    )
  }
  return (
    <CommunityContext value={{ community, choose }}>
      <SentenceContext value={Sentence}>
        <a
          href="#content"
          className="fixed top-2 left-2 z-30 rounded-md bg-ink px-3 py-1.5 text-surface not-focus:sr-only"
        >
          Skip to content
        </a>
        <Sidebar
          switcher={<CommunitySwitcher communities={communities.nodes} canCreate={viewer.ownsDeployment} />}
          account={account}
        />
        <div className="md:pl-56">
          <ProtectionBanner error={error} />
          <DemoBanner />
          <main id="content" className="mx-auto max-w-6xl px-4 pt-5 pb-16 md:px-8 md:pt-7">
            <WithinRole>{children}</WithinRole>
          </main>
        </div>
      </SentenceContext>
    </CommunityContext>
  )
}
