import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Card } from '../../ui/card.tsx'
import { ShareBar } from '../../ui/charts/share-bar.tsx'
import { count } from '../../ui/count.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'

const Readiness = graphql(`
  query Readiness($communityId: ID!) {
    community(id: $communityId) { versionReadiness { members sampled versions { version safe unknown likelyToPause } } }
  }
`)

export function ReadinessCard(): ReactNode {
  const { id: communityId, canManage } = useCommunity()
  const query = useApiQuery(Readiness, { communityId }, { refetchInterval: 30_000 })
  return (
    <Card title="Version readiness" more={canManage && { label: 'Roll out a version', href: '/operations/' }}>
      <Loaded query={query}>
        {({ community }) => {
          const { members = 0, sampled = 0, versions = [] } = community?.versionReadiness ?? {}
          if (members === 0)
            return <p className="text-soft">Once your groups have members, this shows how new their apps are.</p>
          return (
            <>
              <p className="text-soft">
                Whom a minimum version would pause, among {sampled < members && `a sample of ${sampled} of `}
                {count(members, 'person', 'people')}. Apps do not state their version, so some stay unknown.
              </p>
              <div className="mt-1 space-y-4">
                {versions.map(({ version, safe, unknown, likelyToPause }) => (
                  <ShareBar
                    key={version}
                    label={version}
                    shares={[
                      { name: 'safe', colour: 'bg-good', amount: safe },
                      { name: 'unknown', colour: 'bg-edge', amount: unknown },
                      { name: 'likely to pause', colour: 'bg-bad', amount: likelyToPause },
                    ]}
                  />
                ))}
              </div>
            </>
          )
        }}
      </Loaded>
    </Card>
  )
}
