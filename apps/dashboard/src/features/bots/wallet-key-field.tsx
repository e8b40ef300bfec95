import type { ReactNode } from 'react'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'

export function problemWithWalletKey(key: string): string | undefined {
  return key === '' || /^(0x)?[\da-f]{64}$/i.test(key)
    ? undefined
    : 'A private key is 64 hex digits, with or without 0x.'
}

export function WalletKeyField({ value, onChange }: { value: string; onChange: (key: string) => void }): ReactNode {
  return (
    <>
      <Notice tone="warn" title="Use a wallet that holds nothing">
        Reeve keeps the key, encrypted, and whoever runs this server can sign anything with it. Never import a personal
        wallet, or one with funds.
      </Notice>
      <Field
        label="Private key"
        hint="If the wallet already uses XMTP, the bot becomes one more device of that inbox."
        problem={problemWithWalletKey(value)}
      >
        {/* Browsers ignore "off" on a password field, and would fill in the operator's own. */}
        <Input
          type="password"
          autoComplete="new-password"
          className="font-mono"
          value={value}
          onChange={(event) => onChange(event.target.value.trim())}
        />
      </Field>
    </>
  )
}
