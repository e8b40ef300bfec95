'use client'

import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Page } from '../../ui/page.tsx'
import { Setting } from '../../ui/setting.tsx'
import { PasswordDialog } from './password-dialog.tsx'
import { SignIns } from './sign-ins.tsx'
import { BackupCodesDialog, DisableTotpDialog, EnableTotpDialog } from './totp-dialogs.tsx'

const Account = graphql(`
  query Account { account { name email hasPassword totpEnabled backupCodesLeft signIns { ...SignIn } } }
`)

export function AccountPage(): ReactNode {
  const query = useApiQuery(Account, {})
  const who = query.data && `${query.data.account.name}, ${query.data.account.email}`
  return (
    <Page title="Your account" description={who}>
      <Loaded query={query}>
        {({ account: { hasPassword, totpEnabled, backupCodesLeft, signIns } }) => (
          <>
            <div className="divide-y rounded-lg border">
              <Setting term="Password" value={hasPassword ? 'Set' : 'None. You sign in through your organisation.'}>
                {hasPassword && (
                  <DialogButton dialog={(close) => <PasswordDialog onClose={close} />}>Change password</DialogButton>
                )}
              </Setting>
              <Setting
                term="Two-step sign-in"
                value={
                  totpEnabled ? <Badge tone="good" label="On" /> : 'Off. Turn it on to need a code from your phone too.'
                }
              >
                {/* Hidden rather than dropped, since its dialog still shows the backup codes once this is on. */}
                <DialogButton
                  className={totpEnabled ? 'hidden' : 'shrink-0'}
                  dialog={(close) => <EnableTotpDialog onClose={close} />}
                >
                  Turn on
                </DialogButton>
                {totpEnabled && (
                  <DialogButton dialog={(close) => <DisableTotpDialog onClose={close} />}>Turn off</DialogButton>
                )}
              </Setting>
              {totpEnabled && (
                <Setting term="Backup codes" value={`${count(backupCodesLeft, 'code')} left`}>
                  <DialogButton dialog={(close) => <BackupCodesDialog onClose={close} />}>Replace codes</DialogButton>
                </Setting>
              )}
            </div>
            <SignIns signIns={signIns} />
          </>
        )}
      </Loaded>
    </Page>
  )
}
