import { REEVE } from '../access/actor.ts'
import type { AuditEvent } from '../audit/append.ts'
import type { Lapse } from '../gen/prisma/client.ts'

/** An audit entry, and so a webhook event, that is still to be appended. */
export type News = AuditEvent & { communityId: string }

export function newsOfStop(lapse: Pick<Lapse, 'communityId' | 'groupId' | 'cause' | 'explanation'>): News {
  const { communityId, groupId, cause, explanation: summary } = lapse
  const action = cause === 'CUTOVER_ANNOUNCED' ? 'protection.ending' : 'protection.stopped'
  return { communityId, groupId, author: REEVE, action, subject: cause, summary }
}

export function newsOfResumption({ communityId, groupId, cause }: Lapse, summary: string): News {
  return { communityId, groupId, author: REEVE, action: 'protection.resumed', subject: cause, summary }
}
