'use client'

import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { LonePage } from '../../ui/lone-page.tsx'
import { Redirect } from '../../ui/redirect.tsx'
import { SignInFields } from './account-fields.tsx'
import { AuthForm } from './auth-form.tsx'
import { signIn } from './auth-requests.ts'
import { destinationOf } from './destination.ts'
import { useSetupNeeded } from './use-setup-needed.ts'

export function SignInPage(): ReactNode {
  const next = useSearchParams().get('next')
  if (useSetupNeeded().data) return <Redirect to="/setup/" />

  async function send(field: (name: string) => string): Promise<string> {
    await signIn({ email: field('email'), password: field('password') })
    return destinationOf(next, location.origin)
  }

  return (
    <LonePage title="Sign in">
      <AuthForm submitLabel="Sign in" send={send}>
        <SignInFields />
      </AuthForm>
    </LonePage>
  )
}
