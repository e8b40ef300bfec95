import { asInboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, may } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { type Failure, found, ReeveError } from '../errors.ts'
import { findGroup, type Group } from '../groups/groups.ts'
import { lockGroup } from '../groups/lock.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { loadPlan } from './catalog.ts'
import type { OperationDefinition } from './definition.ts'
import { enqueueOperation, OPEN } from './enqueue.ts'
import { type NamedMember, namedMembers } from './named-members.ts'
import { findOperation, type Operation, titleOf } from './operations.ts'
import { type Rehearsal, rehearse } from './rehearse.ts'
import type { Situation } from './step.ts'

/** The one way in for an operation on a group: authorised, rehearsed, stored and audited. */
export async function requestOperation<Input, Plan>(
  core: Core,
  actor: Actor,
  definition: OperationDefinition<Input, Plan>,
  input: unknown,
): Promise<Operation> {
  const { groupId } = parseInput(z.object({ groupId: z.string() }), input)
  const { communityId, actingLaneId } = found(await findGroup(core, actor, groupId), 'group')
  authorise(actor, definition.needs, communityId)
  const parsed = parseInput(definition.input, input)

  const { id } = await runOnce(core, actor, {
    name: definition.kind,
    input,
    async prepare(id) {
      const members = namedMembers(core)
      const plan = await definition.plan(parsed, members, (permission) => may(actor, permission, communityId))
      const { group, situation } = await situationAfterQueue(core, actor, groupId)
      const failure =
        whyUnavailable(group) ??
        definition.precheck?.(situation, plan) ??
        whyPointless(
          rehearse(situation, (now) => definition.nextStep(now, plan)),
          members.all,
        )
      if (failure) throw ReeveError.from(failure)

      return async (tx) => {
        await lockGroup(tx, groupId)
        await enqueueOperation(core, tx, { id, group, author: actor, planner: definition, plan, named: members.all })
        const summary = `Asked the bot to ${titleOf(definition.kind)}.`
        await appendAudit(core, tx, communityId, [
          { author: actor, action: 'operation.requested', groupId, subject: id, summary },
        ])
      }
    },
  })
  core.jobs.add('lane', actingLaneId)
  return found(await findOperation(core, actor, id), 'operation')
}

/** The group as it will be once its open operations have run, so that "add, then promote" needs no waiting. */
async function situationAfterQueue(
  core: Core,
  actor: Actor,
  groupId: string,
): Promise<{ group: Group; situation: Situation }> {
  // Read in this order, an operation that ends meanwhile is in both, and rehearsing it again changes nothing.
  const open = await core.db.operation.findMany({
    where: { groupId, status: OPEN, kind: { not: 'SEND_MESSAGE' } },
    orderBy: { position: 'asc' },
  })
  const group = found(await findGroup(core, actor, groupId), 'group')

  const situation: Situation = {
    state: group.state,
    bot: asInboxId(group.bot.inboxId),
    ourBots: await botInboxesOf(core, group.communityId),
    protocolVersion: core.protocolVersion,
    failed: new Map(),
    devicesChanged: false,
  }
  for (const operation of open) situation.state = rehearse(situation, loadPlan(core, operation).nextStep).state
  return { group, situation }
}

function whyPointless({ failure, failed }: Rehearsal, named: readonly NamedMember[]): Failure | undefined {
  const everyoneFails = named.every(({ inboxId }) => inboxId && failed.has(inboxId))
  return failure ?? (everyoneFails ? failed.values().next().value : undefined)
}
