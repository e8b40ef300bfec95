import type { Operation, OperationKind } from '../gen/prisma/client.ts'
import type { Urgency } from './budgets.ts'

/** With those that undo them, so that a sanction and its end keep their order. */
export const MODERATION: OperationKind[] = ['REMOVE_SANCTIONED', 'ADD_BACK', 'LOCK_DOWN', 'LIFT_LOCKDOWN']

export function urgencyOf({ kind, parentId }: Pick<Operation, 'kind' | 'parentId'>): Urgency {
  if (MODERATION.includes(kind)) return 'moderation'
  return parentId ? 'bulk' : 'ordinary'
}
