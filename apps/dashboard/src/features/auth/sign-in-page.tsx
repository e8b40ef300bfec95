'use client'

import { useSearchParams } from 'next/navigation'
import { type ReactNode, useEffect } from 'react'
import { LonePage } from '../../ui/lone-page.tsx'
import { Redirect } from '../../ui/redirect.tsx'
import { SignInFields } from './account-fields.tsx'
import { AuthForm } from './auth-form.tsx'
import { signIn } from './auth-requests.ts'
import { destinationOf } from './destination.ts'
import { ProviderButton } from './provider-button.tsx'
import { SecondStep } from './second-step.tsx'
import { useAuthStatus } from './use-auth-status.ts'
import { useSetupNeeded } from './use-setup-needed.ts'

export function SignInPage(): ReactNode {
  const params = useSearchParams()
  const next = params.get('next')
  const { stage, isComplete } = useAuthStatus()
  const isBack = params.has('returned') && stage === 'signed-in'
  useEffect(() => {
    if (isBack) location.replace(destinationOf(next, location.origin))
  }, [isBack, next])
  if (useSetupNeeded().data && !params.has('returned')) return <Redirect to="/setup/" />

  async function send(field: (name: string) => string): Promise<string | undefined> {
    await signIn({ email: field('email'), password: field('password') })
    return (await isComplete()) ? destinationOf(next, location.origin) : undefined
  }

  return (
    <LonePage title="Sign in">
      {stage === 'needs-code' ? (
        <SecondStep onward={async () => destinationOf(next, location.origin)} />
      ) : (
        <div className="grid grid-cols-1 gap-2">
          <AuthForm submitLabel="Sign in" send={send}>
            <SignInFields />
          </AuthForm>
          <ProviderButton next={next ?? undefined} />
        </div>
      )}
    </LonePage>
  )
}
