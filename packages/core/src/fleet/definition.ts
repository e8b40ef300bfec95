import type { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import type { Permission } from '../access/permissions.ts'
import type { AuditEvent } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Failure } from '../errors.ts'
import type { Operation, OperationKind } from '../gen/prisma/client.ts'
import type { NewOperation } from '../operations/enqueue.ts'
import type { NamedMembers } from '../operations/named-members.ts'

/** One group's part in a fleet operation. It is stored held, and the stage that it names releases it. */
export interface Assignment extends Pick<NewOperation, 'kind' | 'plan' | 'named' | 'laneId' | 'summary'> {
  stage: string
  groupId: string
  /** It is a notice or a preparation, and not one of the operation's results. */
  auxiliary?: boolean
}

export interface FleetRun {
  core: Core
  operation: Operation & { stageSince: Date }
  /** A transaction that happens only while the operation is still in this stage, and neither paused nor cancelled. */
  write(effects: (tx: Transaction) => Promise<Omit<AuditEvent, 'author'>[] | undefined>): Promise<void>
}

/** A stage is run again and again, by any worker, until it is done. */
export interface Stage {
  /** Stored, so it must stay the same in later releases. */
  name: string
  /** What operators see meanwhile. */
  label: string
  run(run: FleetRun): Promise<'done' | { again: Date } | Failure>
}

export interface FleetPlanner<Plan> {
  kind: OperationKind
  stages(plan: Plan): Stage[]
}

interface FleetRequest<Subject> {
  core: Core
  actor: Actor
  operationId: string
  subject: Subject
  members: NamedMembers
}

export interface PreparedFleet<Plan> {
  plan: Plan
  summary: string
  /** It changes super admins or minimum versions, or who may approve that. */
  guarded: boolean
  assignments: Assignment[]
  store?(tx: Transaction): Promise<void>
}

/** An operation over many groups, or over time. */
export interface FleetDefinition<Subject extends { communityId: string }, Input, Plan> extends FleetPlanner<Plan> {
  needs: Permission
  /** Finds the community, bot or template that the request is about. */
  subject(core: Core, actor: Actor, input: unknown): Promise<Subject>
  input: z.ZodType<Input>
  prepare(request: FleetRequest<Subject>, input: Input): Promise<PreparedFleet<Plan>>
}

export function defineFleetOperation<Subject extends { communityId: string }, Input, Plan>(
  definition: FleetDefinition<Subject, Input, Plan>,
): FleetDefinition<Subject, Input, Plan> {
  return definition
}
