'use client'

import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { LonePage } from '../../ui/lone-page.tsx'
import { Notice } from '../../ui/notice.tsx'
import { rememberCommunity } from '../communities/use-chosen-community.ts'
import { NewAccountFields, SignInFields } from './account-fields.tsx'
import { AuthForm } from './auth-form.tsx'
import { joinAsNewcomer, type SignedIn, signIn, signOut } from './auth-requests.ts'
import { ProviderButton } from './provider-button.tsx'
import { SecondStep } from './second-step.tsx'
import { useAuthStatus } from './use-auth-status.ts'
import { useLinkToken } from './use-link-token.ts'
import { useSignedIn } from './use-signed-in.ts'

const AcceptInvite = graphql(`
  mutation AcceptInvite($input: AcceptOperatorInviteInput!) { community: acceptOperatorInvite(input: $input) { id } }
`)

export function JoinPage(): ReactNode {
  const signedIn = useSignedIn()
  const token = useLinkToken()
  return (
    <LonePage title="Join the team" description="You are invited to help run a community’s groups.">
      <Loaded query={signedIn}>
        {(operator) => {
          if (token) return operator ? <AsOperator token={token} operator={operator} /> : <SignedOut token={token} />
          return (
            <Notice title="Open your invite link">
              Open all of it, including the part after the # sign. If it is lost, ask an owner for a new one.
            </Notice>
          )
        }}
      </Loaded>
    </LonePage>
  )
}

async function accept(token: string): Promise<string> {
  const { community } = await client.run(AcceptInvite, { input: { token } })
  rememberCommunity(community.id)
  return '/'
}

function AsOperator({ token, operator }: { token: string; operator: SignedIn }) {
  const leave = useMutation({ mutationFn: signOut, onSuccess: () => location.reload() })
  return (
    <div className="grid grid-cols-1 gap-2">
      <AuthForm submitLabel="Accept the invite" send={() => accept(token)}>
        <p>
          You are signed in as <bdi className="font-medium">{operator.name}</bdi> ({operator.email}).
        </p>
      </AuthForm>
      <Button variant="ghost" onClick={() => leave.mutate()}>
        Use another account
      </Button>
      <ErrorNotice error={leave.error} />
    </div>
  )
}

// Signing in happens here, since a detour by the sign-in page would put the token in a query string.
function SignedOut({ token }: { token: string }) {
  const [hasAccount, setHasAccount] = useState(false)
  const { stage, isComplete } = useAuthStatus()
  if (stage === 'needs-code') return <SecondStep onward={() => accept(token)} />

  async function send(field: (name: string) => string): Promise<string | undefined> {
    const credentials = { email: field('email'), password: field('password') }
    if (hasAccount) {
      await signIn(credentials)
      return (await isComplete()) ? accept(token) : undefined
    }
    await joinAsNewcomer({ token, name: field('name'), ...credentials })
    return '/'
  }

  return (
    <div className="grid grid-cols-1 gap-2">
      <AuthForm key={String(hasAccount)} submitLabel={hasAccount ? 'Sign in and join' : 'Join'} send={send}>
        {hasAccount ? <SignInFields /> : <NewAccountFields />}
      </AuthForm>
      <ProviderButton token={token} />
      <Button variant="ghost" onClick={() => setHasAccount(!hasAccount)}>
        {hasAccount ? 'I am new here' : 'I already have an account'}
      </Button>
    </div>
  )
}
