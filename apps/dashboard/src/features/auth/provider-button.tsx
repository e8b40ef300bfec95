import { useMutation } from '@tanstack/react-query'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { startSingleSignOn } from './auth-requests.ts'
import { useAuthStatus } from './use-auth-status.ts'

const PROBLEMS = new Map([
  ['failed', 'That sign-in did not go through. Try again. If it keeps failing, Reeve’s log may have the cause.'],
  ['unverified', 'Your organisation has not confirmed your email address, so Reeve cannot tell who you are.'],
  ['unknown', 'You are not on the team here. Ask an owner for an invite link.'],
  ['invite', 'This invite link does not work. Ask an owner for a new one.'],
])

/** Shows nothing unless Reeve has an identity provider. */
export function ProviderButton(trip: { token?: string; next?: string }): ReactNode {
  const { provider } = useAuthStatus()
  const problem = PROBLEMS.get(useSearchParams().get('problem') ?? '')
  const start = useMutation({ mutationFn: startSingleSignOn, onSuccess: (url) => location.assign(url) })
  if (!provider) return null
  return (
    <>
      <Button busy={start.isPending} onClick={() => start.mutate(trip)}>
        Continue with {provider}
      </Button>
      <ErrorNotice error={start.error} />
      {problem && start.isIdle && <Notice tone="bad">{problem}</Notice>}
    </>
  )
}
