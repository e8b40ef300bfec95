'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunityOf } from '../communities/community-context.ts'
import { TemplateView } from './template-view.tsx'

const OneTemplate = graphql(`
  query OneTemplate($id: ID!) { template(id: $id) { ...Template community { id } } }
`)

export function TemplatePage(): ReactNode {
  const id = useSearchParams().get('id') ?? ''
  const query = useApiQuery(OneTemplate, { id }, LIVE)
  useCommunityOf(query.data?.template)

  return (
    <Loaded query={query} what="template">
      {({ template }) =>
        template ? (
          <TemplateView key={id} template={template} />
        ) : (
          <Empty
            icon={SearchX}
            title="Template not found"
            action={<ButtonLink href="/templates/">Go to your templates</ButtonLink>}
          >
            It may have been deleted, or belong to a community that you are not part of.
          </Empty>
        )
      }
    </Loaded>
  )
}
