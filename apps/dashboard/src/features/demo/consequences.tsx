import Link from 'next/link'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { SanctionFragment } from '../../gen/graphql.ts'
import { List, Row } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Section } from '../../ui/page.tsx'
import { CaseBadges } from '../cases/case-badges.tsx'
import { casePath } from '../cases/case-words.ts'
import { useCommunity } from '../communities/community-context.ts'
import { SanctionSummary } from '../sanctions/sanction-summary.tsx'
import type { DemoMember } from './use-demo.ts'

const Latest = graphql(`
  query DemoConsequences($communityId: ID!, $member: MemberRef!) {
    community(id: $communityId) {
      cases(member: $member, newestFirst: true, first: 3) { nodes { ...CaseSummary } }
      sanctions(member: $member, first: 4) { nodes { ...Sanction } }
    }
  }
`)

export function Consequences({ member }: { member: DemoMember }): ReactNode {
  const variables = { communityId: useCommunity().id, member: member.inboxId }
  const latest = useApiQuery(Latest, variables, { refetchInterval: 1500 })
  return (
    <Section title="What Reeve did">
      <Loaded query={latest}>
        {({ community }) => {
          const [cases = [], sanctions = []] = [community?.cases.nodes, community?.sanctions.nodes]
          return (
            <div aria-live="polite" className="space-y-2">
              {cases.length + sanctions.length === 0 && (
                <p className="rounded-lg border border-edge border-dashed p-4 text-soft">
                  Nothing to {member.label} so far. Send a scam in their name, and watch a rule act.
                </p>
              )}
              {cases.length > 0 && (
                <List label="Cases">
                  {cases.map((about) => (
                    <li key={about.id}>
                      <Link
                        href={casePath(about)}
                        className="block space-y-1 px-3 py-2.5 -outline-offset-2 hover:bg-wash"
                      >
                        <bdi className="block font-medium">{about.title}</bdi>
                        <span className="flex flex-wrap gap-1.5">
                          <CaseBadges about={about} />
                          <span className="ml-auto text-accent">Open the case</span>
                        </span>
                      </Link>
                    </li>
                  ))}
                </List>
              )}
              {sanctions.length > 0 && (
                <List label="Sanctions">
                  {sanctions.map((sanction) => (
                    <Row key={sanction.id} className="flex-col items-stretch gap-1">
                      <SanctionSummary sanction={sanction} />
                      <p className="text-soft text-xs">
                        By <bdi>{causeOf(sanction)}</bdi>
                      </p>
                    </Row>
                  ))}
                </List>
              )}
            </div>
          )
        }}
      </Loaded>
    </Section>
  )
}

function causeOf({ byLadder, imposedBy: { kind, name } }: SanctionFragment): string {
  if (byLadder) return 'the strike ladder'
  if (kind === 'MEMBER') return 'a group admin'
  return kind === 'RULE' ? `the rule “${name}”` : name
}
