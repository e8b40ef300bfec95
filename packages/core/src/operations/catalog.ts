import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Operation, OperationKind } from '../gen/prisma/client.ts'
import { raiseMinVersion } from '../governance/raise-min-version.ts'
import { rotateSuperAdmin } from '../governance/rotate-super-admin.ts'
import { setPolicies } from '../governance/set-policies.ts'
import { setRole } from '../governance/set-role.ts'
import { foundGroup } from '../groups/found-group.ts'
import { updateGroup } from '../groups/update-group.ts'
import { addMembers } from '../members/add-members.ts'
import { carryOutLeave, removeMembers } from '../members/remove-members.ts'
import { syncDevices } from '../members/sync-devices.ts'
import { announce } from '../messages/announce.ts'
import { sendMessage } from '../messages/send-message.ts'
import { places } from '../vault/places.ts'
import type { Planner } from './definition.ts'
import type { Situation, Step } from './step.ts'

const PLANNERS: Record<OperationKind, Planner<unknown>> = {
  CREATE_GROUP: foundGroup,
  UPDATE_GROUP: updateGroup,
  ADD_MEMBERS: addMembers,
  REMOVE_MEMBERS: removeMembers,
  SET_ROLE: setRole,
  SET_POLICIES: setPolicies,
  ROTATE_SUPER_ADMIN: rotateSuperAdmin,
  RAISE_MIN_VERSION: raiseMinVersion,
  SEND_MESSAGE: sendMessage,
  ANNOUNCE: announce,
  SYNC_DEVICES: syncDevices,
  CARRY_OUT_LEAVE: carryOutLeave,
}

/** A planner with its stored plan filled in. */
export interface LoadedPlan {
  checksDevices: boolean
  nextStep(situation: Situation): Step
  onSuccess(tx: Transaction): Promise<void>
}

export function loadPlan({ vault }: Core, operation: Pick<Operation, 'id' | 'kind' | 'plan'>): LoadedPlan {
  if (!operation.plan) throw new Error(`Operation ${operation.id} has ended.`)
  const planner = PLANNERS[operation.kind]
  const plan: unknown = JSON.parse(Buffer.from(vault.open(operation.plan, places.plan(operation.id))).toString())
  return {
    checksDevices: planner.checksDevices ?? false,
    nextStep: (situation) => planner.nextStep(situation, plan),
    onSuccess: async (tx) => planner.onSuccess?.(tx, plan),
  }
}
