'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { ListSkeleton } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunityOf } from '../communities/community-context.ts'
import { RuleEditor } from './rule-editor.tsx'

const OneRule = graphql(`
  query OneRule($id: ID!) { rule(id: $id) { ...Rule community { id } } }
`)

export function RulePage(): ReactNode {
  const id = useSearchParams().get('id')
  return id ? <StoredRule key={id} id={id} /> : <RuleEditor />
}

function StoredRule({ id }: { id: string }): ReactNode {
  const query = useApiQuery(OneRule, { id }, { staleTime: 0 })
  useCommunityOf(query.data?.rule)

  // The form starts from what it is first given, and saving a remembered copy would undo later edits.
  if (!query.isFetchedAfterMount) return <ListSkeleton />
  return (
    <Loaded query={query} what="rule">
      {({ rule }) => {
        if (!rule) {
          return (
            <Empty
              icon={SearchX}
              title="Rule not found"
              action={<ButtonLink href="/rules/">Go to your rules</ButtonLink>}
            >
              It may have been deleted, or belong to a community that you are not part of.
            </Empty>
          )
        }
        const { community: _, ...own } = rule
        return <RuleEditor rule={own} />
      }}
    </Loaded>
  )
}
