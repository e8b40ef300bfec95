import { FlaskConical } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { useCommunity } from '../communities/community-context.ts'
import { OpenDemoButton } from './open-demo-button.tsx'
import { useDemo } from './use-demo.ts'

const GroupCount = graphql(`
  query DemoOfferGroups($communityId: ID!) { community(id: $communityId) { groups(first: 0) { totalCount } } }
`)

export const DEMO_PITCH =
  'Simulated members chat, spam, report and appeal in a community of their own, so that you can try every page. One click removes it.'

/** For a community that has no group yet. */
export function DemoOffer(): ReactNode {
  const communityId = useCommunity().id
  const { offersDemo = false, demo = null } = useDemo().data?.deployment ?? {}
  const groups = useApiQuery(GroupCount, { communityId }, { enabled: offersDemo }).data?.community?.groups
  if (!offersDemo || groups?.totalCount !== 0 || demo?.communityId === communityId) return null
  return (
    <section aria-label="Demo" className="flex flex-wrap items-center gap-x-4 gap-y-3 rounded-lg border bg-canvas p-4">
      <span className="grid size-10 shrink-0 place-items-center rounded-lg bg-accent/10 text-accent max-sm:hidden">
        <FlaskConical className="size-5" />
      </span>
      <div className="min-w-0 flex-1 basis-64">
        <h2 className="font-medium">See Reeve at work first</h2>
        <p className="max-w-xl text-soft">{DEMO_PITCH}</p>
      </div>
      <OpenDemoButton demo={demo} />
    </section>
  )
}
