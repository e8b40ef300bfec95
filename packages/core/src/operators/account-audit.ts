import type { Author } from '../access/actor.ts'
import { type AuditEvent, appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'

/** An account belongs to no community, so what happens to it is recorded in each one that it has a role in. */
export async function auditAccount(
  core: Core,
  tx: Transaction,
  operatorId: string,
  event: Pick<AuditEvent, 'action' | 'summary'> & { author?: Author },
): Promise<void> {
  const { name, ownsDeployment } = await tx.operator.findUniqueOrThrow({ where: { id: operatorId } })
  const communities = await tx.community.findMany({
    where: ownsDeployment ? { erasedAt: null } : { grants: { some: { operatorId } } },
    orderBy: { id: 'asc' },
    select: { id: true },
  })
  const author = event.author ?? { kind: 'OPERATOR', id: operatorId, name }
  for (const { id } of communities) await appendAudit(core, tx, id, [{ ...event, author, subject: operatorId }])
}
