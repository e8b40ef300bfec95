import { handOverGroup } from '../bots/hand-over-group.ts'
import { leaveGroup } from '../bots/leave-group.ts'
import { refreshKeys } from '../bots/refresh-keys.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { mendFork } from '../forks/mend-fork.ts'
import { shareLogKey } from '../forks/share-log-key.ts'
import type { Operation } from '../gen/prisma/client.ts'
import { appointSuperAdmin } from '../governance/appoint-super-admin.ts'
import { relieveSuperAdmin, rotateSuperAdmin } from '../governance/rotate-super-admin.ts'
import { setPolicies } from '../governance/set-policies.ts'
import { setRole } from '../governance/set-role.ts'
import { foundGroup } from '../groups/found-group.ts'
import { updateGroup } from '../groups/update-group.ts'
import { addMembers } from '../members/add-members.ts'
import { carryOutLeave, removeMembers } from '../members/remove-members.ts'
import { repairDevices } from '../members/repair-devices.ts'
import { syncDevices } from '../members/sync-devices.ts'
import { announce } from '../messages/announce.ts'
import { sendMessage } from '../messages/send-message.ts'
import { followRoster } from '../rosters/groups/follow-roster.ts'
import { liftLockdown, lockDown } from '../sanctions/lockdown/planners.ts'
import { addBackMembers, removeSanctioned } from '../sanctions/removals/planner.ts'
import { conformToTemplate, repairDrift } from '../templates/conform.ts'
import { sendDirectMessage } from '../threads/send-letter.ts'
import { raiseMinVersion } from '../versions/raise-min-version.ts'
import type { Planner } from './definition.ts'
import type { Situation, Step } from './step.ts'
import { openPlan } from './stored-plan.ts'

/** Everything that a lane can run. */
const PLANNERS: Planner<unknown>[] = [
  foundGroup,
  updateGroup,
  addMembers,
  removeMembers,
  carryOutLeave,
  removeSanctioned,
  addBackMembers,
  lockDown,
  liftLockdown,
  syncDevices,
  repairDevices,
  mendFork,
  shareLogKey,
  setRole,
  setPolicies,
  appointSuperAdmin,
  rotateSuperAdmin,
  relieveSuperAdmin,
  raiseMinVersion,
  conformToTemplate,
  repairDrift,
  followRoster,
  sendMessage,
  sendDirectMessage,
  announce,
  refreshKeys,
  leaveGroup,
  handOverGroup,
]

/** A planner with its stored plan filled in. */
export interface LoadedPlan {
  checksDevices: boolean
  nextStep(situation: Situation): Step
  onSuccess(tx: Transaction): Promise<void>
}

export function loadPlan(core: Core, operation: Operation): LoadedPlan {
  const planner = PLANNERS.find(({ kind }) => kind === operation.kind)
  if (!planner) throw new Error(`A lane cannot run ${operation.kind}.`)
  const plan = openPlan(core, operation)
  return {
    checksDevices: planner.checksDevices ?? false,
    nextStep: (situation) => planner.nextStep(situation, plan),
    onSuccess: async (tx) => planner.onSuccess?.(tx, plan, operation),
  }
}
