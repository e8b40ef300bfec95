import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { type SignedIn, whoIsSignedIn } from './auth-requests.ts'

export function useSignedIn(): UseQueryResult<SignedIn | null> {
  return useQuery({ queryKey: ['signed in'], queryFn: whoIsSignedIn, refetchOnWindowFocus: false })
}
