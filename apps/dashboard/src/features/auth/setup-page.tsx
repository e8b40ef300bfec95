'use client'

import type { ReactNode } from 'react'
import { ButtonLink } from '../../ui/button.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { LonePage } from '../../ui/lone-page.tsx'
import { Notice } from '../../ui/notice.tsx'
import { SetupForm } from './setup-form.tsx'
import { useLinkToken } from './use-link-token.ts'
import { useSetupNeeded } from './use-setup-needed.ts'

export function SetupPage(): ReactNode {
  const needed = useSetupNeeded()
  const token = useLinkToken()

  if (needed.data === false) {
    return (
      <LonePage title="Reeve is already set up" description="The set-up link works once, and it has been used.">
        <ButtonLink href="/sign-in/" variant="primary">
          Sign in
        </ButtonLink>
      </LonePage>
    )
  }
  return (
    <LonePage title="Set up Reeve" description="Create the owner’s account and your first community.">
      <Loaded query={needed}>
        {() =>
          token ? (
            <SetupForm token={token} />
          ) : (
            <Notice title="Open your set-up link">
              Reeve printed a one-time link in the terminal where it was started. Open all of it, including the part
              after the # sign. If it is lost, restart Reeve for a new one.
            </Notice>
          )
        }
      </Loaded>
    </LonePage>
  )
}
