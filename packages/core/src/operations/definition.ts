import type { z } from 'zod'
import type { Permission } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Failure } from '../errors.ts'
import type { Operation, OperationKind } from '../gen/prisma/client.ts'
import type { NamedMembers } from './named-members.ts'
import type { Situation, Step } from './step.ts'

/**
 * How one kind of operation runs. It plans from today's state, so a retry, a lost race and a restart are all just
 * another call. A plan is stored as JSON, and its shape is part of the stored format.
 */
export interface Planner<Plan> {
  kind: OperationKind
  /** Ask the network for members' new and revoked devices before each step. */
  checksDevices?: boolean
  nextStep(situation: Situation, plan: Plan): Step
  onSuccess?(tx: Transaction, plan: Plan, operation: Operation): Promise<void>
}

/** An operation that operators and backends can ask for. */
export interface OperationDefinition<Input, Plan> extends Planner<Plan> {
  needs: Permission
  /** It concerns one bot, which `botId` may name, and must not pass to another that comes to act meanwhile. */
  pinned?: boolean
  input: z.ZodType<Input>
  plan(input: Input, members: NamedMembers, may: (permission: Permission) => boolean): Plan | Promise<Plan>
  /** For what is checked once, when it is asked for: its own steps may lead through the same state. */
  precheck?(situation: Situation, plan: Plan, core: Core): Failure | undefined | Promise<Failure | undefined>
}

export function defineOperation<Input, Plan>(
  definition: OperationDefinition<Input, Plan>,
): OperationDefinition<Input, Plan> {
  return definition
}
