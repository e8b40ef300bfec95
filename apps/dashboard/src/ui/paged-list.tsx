import type { ReactNode } from 'react'
import type { PagedQuery } from '../api/use-paged-query.ts'
import { Button } from './button.tsx'
import { ErrorNotice } from './error-notice.tsx'
import { List } from './list.tsx'
import { Loaded } from './loaded.tsx'

interface PagedListProps<Node> {
  label: string
  query: PagedQuery<Node>
  empty: ReactNode
  children: (node: Node) => ReactNode
}

export function PagedList<Node>({ label, query, empty, children }: PagedListProps<Node>): ReactNode {
  return (
    <Loaded query={query}>
      {(nodes) =>
        nodes.length === 0 ? (
          empty
        ) : (
          <div className="space-y-3">
            <List label={label}>{nodes.map(children)}</List>
            {query.isFetchNextPageError && <ErrorNotice error={query.error} />}
            {query.hasNextPage && (
              <Button className="mx-auto flex" busy={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
                Load more
              </Button>
            )}
          </div>
        )
      }
    </Loaded>
  )
}
