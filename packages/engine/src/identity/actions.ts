import type { Signature, Action as WireAction } from '../gen/identity_pb.ts'
import { type Identifier, readMember, readOwner } from './identifier.ts'

/** What an action does, which is all that its signers are shown. */
export interface Intent {
  kind: 'create' | 'add' | 'revoke' | 'change-recovery'
  subject: Identifier
}

/** `by` is the signature that gives the action its authority; `consent` is that of the member being added. */
export type Action<Signed> =
  | { kind: 'create'; subject: Identifier; by: Signed; nonce: bigint }
  | { kind: 'add'; subject: Identifier; by: Signed; consent: Signed }
  | { kind: 'revoke' | 'change-recovery'; subject: Identifier; by: Signed }

export function readAction({ kind }: WireAction): Action<Signature> | undefined {
  switch (kind.case) {
    case 'create': {
      const [subject, by] = [readOwner(kind.value), kind.value.signature]
      return subject && by && { kind: 'create', subject, by, nonce: kind.value.nonce }
    }
    case 'add': {
      const { member, existingMemberSignature: by, newMemberSignature: consent } = kind.value
      const subject = readMember(member)
      return subject && by && consent && { kind: 'add', subject, by, consent }
    }
    case 'revoke': {
      const [subject, by] = [readMember(kind.value.member), kind.value.signature]
      return subject && by && { kind: 'revoke', subject, by }
    }
    case 'changeRecovery': {
      const [subject, by] = [readOwner(kind.value), kind.value.signature]
      return subject && by && { kind: 'change-recovery', subject, by }
    }
    default:
      return undefined
  }
}
