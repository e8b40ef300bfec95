import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { ErrorNotice } from './error-notice.tsx'
import { ListSkeleton } from './list.tsx'

interface LoadedProps<Data> {
  query: { data: Data | undefined; refetch: () => unknown } & Pick<UseQueryResult, 'error'>
  /** What is read, where no heading says so: "group". */
  what?: string
  children: (data: Data) => ReactNode
}

/** A query's loading and error states. Data that was once read stays on screen when a later read fails. */
export function Loaded<Data>({ query, what, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data)
  const title = what && `This ${what} could not be loaded`
  return query.error ? <ErrorNotice title={title} error={query.error} onRetry={query.refetch} /> : <ListSkeleton />
}
