import type { Intent } from './actions.ts'
import { kindOf, textOf } from './identifier.ts'

const WORDING = {
  ethereum: { label: 'Address', add: 'Link address to inbox', revoke: 'Unlink address from inbox' },
  passkey: { label: 'Passkey', add: 'Link passkey to inbox', revoke: 'Unlink passkey from inbox' },
  installation: { label: 'ID', add: 'Grant messaging access to app', revoke: 'Revoke messaging access from app' },
}

/** The text that every signer of an identity update signs. XIP-46 fixes each character. */
export function signatureText(inboxId: string, timestampNs: bigint, intents: readonly Intent[]): string {
  return [
    'XMTP : Authenticate to inbox',
    `Inbox ID: ${inboxId}\nCurrent time: ${toSecond(timestampNs)}`,
    intents.map(describe).join('\n'),
    'For more info: https://xmtp.org/signatures',
  ].join('\n\n')
}

function describe({ kind, subject }: Intent): string {
  const entry = (title: string, label: string) => `- ${title}\n  (${label}: ${textOf(subject)})`
  if (kind === 'create') return entry('Create inbox', 'Owner')
  if (kind === 'change-recovery') return entry('Change inbox recovery address', 'Address')
  const wording = WORDING[kindOf(subject)]
  return entry(wording[kind], wording.label)
}

function toSecond(timestampNs: bigint): string {
  // libxmtp reads the field as signed, and a time before 1970 rounds down.
  const ns = BigInt.asIntN(64, timestampNs)
  const ms = ns / 1_000_000n - (ns % 1_000_000n < 0n ? 1n : 0n)
  return `${new Date(Number(ms)).toISOString().slice(0, 19)}Z`
}
