'use client'

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { hasCode } from './client.ts'

export function ApiProvider({ children }: { children: ReactNode }): ReactNode {
  const [queries] = useState(createQueryClient)
  return <QueryClientProvider client={queries}>{children}</QueryClientProvider>
}

function createQueryClient(): QueryClient {
  return new QueryClient({
    queryCache: new QueryCache({ onError: leaveIfSignedOut }),
    mutationCache: new MutationCache({ onError: leaveIfSignedOut }),
    defaultOptions: {
      // Reeve often runs on this very machine, so the browser being offline says nothing about it.
      queries: { networkMode: 'always', retry: (failures, error) => failures < 1 && hasCode(error, 'UNREACHABLE') },
      mutations: { networkMode: 'always' },
    },
  })
}

// A full page load, so that nothing of the ended session stays in memory.
function leaveIfSignedOut(error: Error): void {
  if (!hasCode(error, 'UNAUTHENTICATED')) return
  const here = location.pathname + location.search
  location.replace(here === '/' ? '/sign-in/' : `/sign-in/?${new URLSearchParams({ next: here })}`)
}
