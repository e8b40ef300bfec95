import type { Author } from '../access/actor.ts'
import type { AuditEvent } from '../audit/append.ts'
import type { Failure } from '../errors.ts'
import type { SanctionKind } from '../gen/prisma/client.ts'
import type { Wake } from '../sync/jobs.ts'

export interface Order {
  kind: SanctionKind
  /** An inbox id. A message names its sender. */
  member?: string | undefined
  /** For a ban by address, which needs no inbox yet. */
  address?: string | undefined
  /** Where it happened. */
  groupId?: string | null | undefined
  /** Keeps a strike, mute or ban to that group. */
  onlyHere?: boolean | undefined
  message?: { messageId: string; senderInboxId: string } | undefined
  reason: string
  expiresAt?: Date | null | undefined
  /** Also deletes what the member has sent since then. */
  purgeSince?: Date | null | undefined
}

export interface Authority {
  communityId: string
  author: Author
}

export interface Imposition extends Authority {
  batchId?: string | undefined
  ruleId?: string | undefined
  caseId?: string | undefined
  /** The author may take roles away, and so remove or ban admins. */
  mayDemote?: boolean | undefined
  /** The caller tells the member. */
  quiet?: boolean | undefined
}

export interface Outcome {
  /** The new sanction, or the one by which the order already held. */
  sanctionId?: string
  failure?: Failure
  changed: boolean
  communityWide: boolean
}

/** What the caller owes: the entries before its transaction ends, and the jobs after. */
export interface Effects {
  audit: AuditEvent[]
  wake: Wake
}

/** No person looked at it, so it spares the exempt and never shortens what is in force. */
export function isAutomatic({ kind }: Author): boolean {
  return kind !== 'OPERATOR' && kind !== 'API_KEY' && kind !== 'MEMBER'
}
