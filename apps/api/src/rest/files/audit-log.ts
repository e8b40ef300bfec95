import { exportAuditLog } from '@reeve/core'
import { z } from 'zod'
import { fileRoute } from '../file-route.ts'

const filter = z.string().optional()

export const exportAuditLogRoute = fileRoute({
  method: 'GET',
  path: '/communities/{communityId}/audit-log/export',
  name: 'exportAuditLog',
  summary: 'The audit log as CSV, oldest first, with the same filters as the list',
  query: z.object({
    ...{ search: filter, action: filter, actorKind: filter, actorId: filter },
    ...{ subject: filter, inboxId: filter, groupId: filter, since: filter, until: filter },
  }),
  answers: 'text/csv',
  fileName: 'audit-log.csv',
  run: (core, actor, { params, query }) => exportAuditLog(core, actor, params.communityId, query),
})
