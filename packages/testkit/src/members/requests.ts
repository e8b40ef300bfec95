import type { MemberActions, MemberConversation } from './member.ts'

/** What a test asks of an SDK's process. A client is known there by the path of its database. */
export type Request = { dbPath: string } & (
  | { kind: 'open'; walletKey: Uint8Array }
  | { kind: 'close' }
  | { kind: 'member'; action: keyof MemberActions; args: unknown[] }
  | { kind: 'conversation'; id: string; sync: boolean; action: keyof MemberConversation; args: unknown[] }
)

export interface Question {
  id: number
  request: Request
}

export type Answer = { id: number } & ({ result: unknown } | { error: string })
