import { handOverBot } from '../bots/hand-over-bot.ts'
import { rotateBotInstallation } from '../bots/rotate-installation.ts'
import { setStandbyBot } from '../bots/standby.ts'
import type { Core } from '../core.ts'
import type { Operation } from '../gen/prisma/client.ts'
import { rotateSuperAdminInGroups } from '../governance/rotate-in-groups.ts'
import { openPlan } from '../operations/stored-plan.ts'
import { admitOperator } from '../operators/admission.ts'
import { setApprovalRequired } from '../operators/require-approval.ts'
import { carryOutBans } from '../sanctions/bans/carry-out.ts'
import { applyTemplate } from '../templates/apply-template.ts'
import { removeLaggards } from '../versions/laggards.ts'
import { rollOutMinVersion } from '../versions/roll-out.ts'
import type { FleetPlanner, Stage } from './definition.ts'

const PLANNERS: FleetPlanner<unknown>[] = [
  applyTemplate,
  rotateSuperAdminInGroups,
  rollOutMinVersion,
  removeLaggards,
  carryOutBans,
  rotateBotInstallation,
  handOverBot,
  setStandbyBot,
  setApprovalRequired,
  admitOperator,
]

export function stagesOf(core: Core, operation: Operation): Stage[] {
  const planner = PLANNERS.find(({ kind }) => kind === operation.kind)
  if (!planner) throw new Error(`${operation.kind} is not a fleet operation.`)
  return planner.stages(openPlan(core, operation))
}
