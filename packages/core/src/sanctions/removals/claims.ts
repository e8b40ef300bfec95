import type { InboxId } from '@reeve/engine'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { insertOperations, type NewOperation, planned } from '../../operations/enqueue.ts'
import { alreadyResolved } from '../../operations/named-members.ts'
import { naming } from '../../operations/step.ts'
import { removeSanctioned } from './planner.ts'

export interface Claim {
  sanctionId: string
  inboxId: InboxId
}

/** Members who leave one group by one operation. */
export interface Party extends Omit<NewOperation, 'id' | 'kind' | 'plan'> {
  groupId: string
  claims: Claim[]
  mayDemote: boolean
}

export async function insertRemovals(core: Core, tx: Transaction, parties: Party[]): Promise<void> {
  if (parties.length === 0) return
  const numbered = parties.map((party) => ({ ...party, id: newId() }))
  const operations = numbered.map(({ claims, mayDemote, ...operation }): NewOperation => {
    const members = [...new Set(claims.map(({ inboxId }) => inboxId))]
    return {
      ...operation,
      ...planned(removeSanctioned, { members, mayDemote }),
      named: members.map(alreadyResolved),
      summary: `Remove ${naming(members)}, as sanctioned.`,
    }
  })
  await insertOperations(core, tx, operations)
  await tx.removal.createMany({
    data: numbered.flatMap(({ id: operationId, groupId, claims }) =>
      claims.map(({ sanctionId, inboxId }) => ({ operationId, groupId, sanctionId, inboxId })),
    ),
    skipDuplicates: true,
  })
}
