import type { FileRoute } from './file-route.ts'
import { exportAuditLogRoute } from './files/audit-log.ts'
import { LIST_ROUTES } from './files/lists.ts'

export const FILE_ROUTES: FileRoute[] = [...LIST_ROUTES, exportAuditLogRoute]
