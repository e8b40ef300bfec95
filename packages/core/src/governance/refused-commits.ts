import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { readAuditPage } from '../audit/list.ts'
import type { Core } from '../core.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import type { StoredFailure } from '../operations/operations.ts'

export const REFUSED = 'Tried a change that the group refused. '

export interface RefusedCommit {
  at: Date
  actorInboxId: string
  reason: StoredFailure
}

/** Members' apps drop such a commit without a word. The audit log has the judge's reason. */
export function listRefusedCommits(
  core: Core,
  actor: Actor,
  group: { id: string; communityId: string },
  page: PageRequest,
): Promise<Page<RefusedCommit>> {
  authorise(actor, 'community.read', group.communityId)
  const where = { groupId: group.id, action: 'change.refused' }
  return readAuditPage(core, where, page, ({ at, actorId, subject, summary }) => ({
    at,
    actorInboxId: actorId,
    reason: { code: subject ?? '', message: summary.slice(REFUSED.length) },
  }))
}
