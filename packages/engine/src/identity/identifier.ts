import { toHex } from '../bytes.ts'
import type { MemberIdentifier } from '../gen/identity_pb.ts'

export type IdentifierKind = 'ethereum' | 'installation' | 'passkey'

/** One of an inbox's wallets, installations or passkeys, in a form that can key a map. */
export type Identifier = `${IdentifierKind}:${string}`

export const WIRE_KINDS = { ethereum: 1, passkey: 2 } as const

export function kindOf(identifier: Identifier): IdentifierKind {
  return identifier.slice(0, identifier.indexOf(':')) as IdentifierKind
}

/** The address, or the key in hex. */
export function textOf(identifier: Identifier): string {
  return identifier.slice(identifier.indexOf(':') + 1)
}

/** Addresses keep their case, as in libxmtp, so one that is not lower-case matches no signer. */
export function readMember(member: MemberIdentifier | undefined): Identifier | undefined {
  switch (member?.kind.case) {
    case 'ethereum':
      return `ethereum:${member.kind.value}`
    case 'installation':
      return `installation:${toHex(member.kind.value)}`
    case 'passkey':
      return `passkey:${toHex(member.kind.value.bytes)}`
    default:
      return undefined
  }
}

export function readOwner(owner: { identifier: string; identifierKind: number }): Identifier | undefined {
  if (owner.identifierKind !== WIRE_KINDS.passkey) return `ethereum:${owner.identifier}`
  const isHex = owner.identifier.length % 2 === 0 && !/[^0-9a-f]/i.test(owner.identifier)
  return isHex ? `passkey:${owner.identifier.toLowerCase()}` : undefined
}
