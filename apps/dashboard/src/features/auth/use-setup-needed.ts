import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { isSetupNeeded } from './auth-requests.ts'

export function useSetupNeeded(): UseQueryResult<boolean> {
  return useQuery({ queryKey: ['setup'], queryFn: isSetupNeeded, refetchOnWindowFocus: false })
}
