import { useQuery } from '@tanstack/react-query'
import { type AuthStatus, readAuthStatus } from './auth-requests.ts'

/** `isComplete` asks again, for after a password: false means that a code must follow. */
export function useAuthStatus(): Partial<AuthStatus> & { isComplete(): Promise<boolean> } {
  const { data, refetch } = useQuery({
    queryKey: ['auth status'],
    queryFn: readAuthStatus,
    refetchOnWindowFocus: false,
  })
  return { ...data, isComplete: async () => (await refetch({ throwOnError: true })).data?.stage !== 'needs-code' }
}
