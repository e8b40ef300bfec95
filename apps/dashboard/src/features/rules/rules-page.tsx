'use client'

import { Plus, ShieldCheck } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { AfterTheFact } from './after-the-fact.tsx'
import { RuleRow } from './rule-row.tsx'
import { StarterDialog } from './starter-dialog.tsx'

const Rules = graphql(`
  query Rules($communityId: ID!, $after: String) {
    community(id: $communityId) { rules(after: $after) { nodes { ...ListedRule } pageInfo { hasNextPage endCursor } } }
  }
`)

const StarterRules = graphql(`
  query StarterRules($communityId: ID!) { community(id: $communityId) { starterRules { ...StarterRule } } }
`)

export function RulesPage(): ReactNode {
  const { id: communityId, canManage } = useCommunity()
  const rules = usePagedQuery(Rules, { communityId }, ({ community }) => community?.rules, { refetchInterval: 10_000 })
  const offered = useApiQuery(StarterRules, { communityId }, { enabled: canManage }).data?.community?.starterRules ?? []
  const [choosing, setChoosing] = useState(false)

  const offer = (variant: 'primary' | 'secondary'): ReactNode =>
    offered.length > 0 && (
      <Button variant={variant} aria-haspopup="dialog" onClick={() => setChoosing(true)}>
        Add starter rules
      </Button>
    )
  const isEmpty = !rules.data?.length
  const actions = canManage && (
    <>
      {!isEmpty && offer('secondary')}
      <ButtonLink href="/rule/" variant={isEmpty ? 'secondary' : 'primary'}>
        <Plus /> New rule
      </ButtonLink>
    </>
  )
  const empty = (
    <Empty icon={ShieldCheck} title="No rules yet" action={offer('primary')}>
      The starter rules watch for scams, floods and raids. They only observe, so you see what they would do before you
      enforce them.
    </Empty>
  )
  return (
    <Page
      title="Rules"
      description="What the bots look for in your groups, and what they do about it. A change takes effect at once."
      actions={actions}
    >
      <PagedList label="Rules" query={rules} empty={empty}>
        {(rule) => <RuleRow key={rule.id} rule={rule} />}
      </PagedList>
      <AfterTheFact />
      {choosing && <StarterDialog offered={offered} onClose={() => setChoosing(false)} />}
    </Page>
  )
}
