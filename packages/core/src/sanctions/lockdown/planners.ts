import type { PolicySet } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Operation } from '../../gen/prisma/client.ts'
import { holds, type PolicyEntry } from '../../governance/policy-entries.ts'
import { policiesStep } from '../../governance/set-policies.ts'
import type { Planner } from '../../operations/definition.ts'
import type { Situation } from '../../operations/step.ts'
import { isLocked, openEntries, overriding, restorable } from './policies.ts'

export const lockDown: Planner<null> = {
  kind: 'LOCK_DOWN',
  nextStep: ({ state }) =>
    policiesStep(
      state,
      openEntries(state.policies).map((entry) => ({ ...entry, option: 'SUPER_ADMIN' })),
    ),
  async onSuccess(tx, _plan, { groupId }) {
    await tx.group.updateMany({ where: { id: groupId ?? '' }, data: { lockedDown: true } })
  },
}

export const liftLockdown: Planner<null> = {
  kind: 'LIFT_LOCKDOWN',
  nextStep: ({ state, afterLockdown = [] }) => policiesStep(state, restorable(state.policies, afterLockdown)),
  async onSuccess(tx, _plan, { groupId }) {
    await tx.group.updateMany({ where: { id: groupId ?? '' }, data: { lockedDown: false, afterLockdown: [] } })
  },
}

/** Looked up only for the operations that plan by it. */
export async function lockdownFor(
  tx: Transaction,
  { kind, groupId }: Operation,
): Promise<Pick<Situation, 'afterLockdown'>> {
  const plansByIt = kind === 'LIFT_LOCKDOWN' || kind === 'CONFORM_TO_TEMPLATE' || kind === 'REPAIR_DRIFT'
  return { afterLockdown: plansByIt && groupId ? await afterLockdownOf(tx, groupId) : undefined }
}

/** What is restored comes from the commit that locked the group, so a repeated lockdown never restores itself. */
export async function noteLockdown(
  tx: Transaction,
  groupId: string,
  before: PolicySet,
  after: PolicySet,
): Promise<void> {
  const changed = openEntries(before).filter((entry) => !holds(after, entry))
  const afterLockdown = overriding((await afterLockdownOf(tx, groupId)) ?? [], changed)
  await tx.group.updateMany({ where: { id: groupId }, data: { lockedDown: true, afterLockdown } })
}

/** A template that is applied during a lockdown gets its locked policies when that lifts. */
export async function deferPastLockdown(tx: Transaction, groupId: string, policies: PolicyEntry[]): Promise<void> {
  const earlier = await afterLockdownOf(tx, groupId)
  if (!earlier) return
  const afterLockdown = overriding(earlier, policies.filter(isLocked))
  await tx.group.updateMany({ where: { id: groupId }, data: { afterLockdown } })
}

async function afterLockdownOf(tx: Transaction, id: string): Promise<PolicyEntry[] | undefined> {
  const group = await tx.group.findUnique({ where: { id, lockedDown: true }, select: { afterLockdown: true } })
  return group?.afterLockdown as PolicyEntry[] | undefined
}
