import { expect, test } from 'vitest'
import { signatureText } from './signature-text.ts'

test('the text is the one that real clients sign', () => {
  const text = signatureText('inbox', 1_767_323_045_999_999_999n, [
    { kind: 'create', subject: 'ethereum:0xaa' },
    { kind: 'add', subject: 'installation:bb' },
    { kind: 'add', subject: 'ethereum:0xcc' },
    { kind: 'add', subject: 'passkey:dd' },
    { kind: 'revoke', subject: 'installation:bb' },
    { kind: 'revoke', subject: 'ethereum:0xcc' },
    { kind: 'revoke', subject: 'passkey:dd' },
    { kind: 'change-recovery', subject: 'passkey:ee' },
  ])
  expect(text).toBe(`XMTP : Authenticate to inbox

Inbox ID: inbox
Current time: 2026-01-02T03:04:05Z

- Create inbox
  (Owner: 0xaa)
- Grant messaging access to app
  (ID: bb)
- Link address to inbox
  (Address: 0xcc)
- Link passkey to inbox
  (Passkey: dd)
- Revoke messaging access from app
  (ID: bb)
- Unlink address from inbox
  (Address: 0xcc)
- Unlink passkey from inbox
  (Passkey: dd)
- Change inbox recovery address
  (Address: ee)

For more info: https://xmtp.org/signatures`)
})

test('the largest timestamp reads as just before 1970', () => {
  expect(signatureText('inbox', 2n ** 64n - 1n, [])).toContain('1969-12-31T23:59:59Z')
})
