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
import { wakeLanes } from '../sync/due.ts'
import { startingStatus } from './approval.ts'
import { loadPlan } from './catalog.ts'
import type { OperationDefinition } from './definition.ts'
import { enqueueOperation, OPEN } from './enqueue.ts'
import { type NamedMember, namedMembers } from './named-members.ts'
import { findOperation, type Operation } from './operations.ts'
import { type Rehearsal, rehearse } from './rehearse.ts'
import { situationOfGroup } from './situation.ts'
import type { Situation } from './step.ts'
import { sentenceOf, titleOf } from './titles.ts'

const target = z.object({ groupId: z.string(), botId: z.string().nullish() })

/** The one way in for an operation on a group: authorised, rehearsed, stored and audited. */
export async function requestOperation<Input, Plan>(
  core: Core,
  actor: Actor,
  definition: OperationDefinition<Input, Plan>,
  input: unknown,
): Promise<Operation> {
  const { groupId, botId } = parseInput(target, input)
  const { communityId, lanes } = found(await findGroup(core, actor, groupId), 'group')
  const { kind, needs, pinned } = definition
  authorise(actor, needs, communityId, groupId)
  const parsed = parseInput(definition.input, input)

  const { id } = await runOnce(core, actor, {
    name: kind,
    input,
    async prepare(id) {
      const members = namedMembers(core)
      const plan = await definition.plan(parsed, members, (permission) => may(actor, permission, communityId, groupId))
      const { lane, situation } = await situationAfterQueue(core, actor, groupId, pinned ? botId : undefined)
      const rehearsal = rehearse(situation, (now) => definition.nextStep(now, plan))
      const failure =
        whyUnavailable(lane) ??
        (await definition.precheck?.(situation, plan, core)) ??
        whyPointless(rehearsal, members.all)
      if (failure) throw ReeveError.from(failure)

      const steps = inWords(situation, rehearsal)
      return async (tx) => {
        await lockGroup(tx, groupId)
        await enqueueOperation(core, tx, {
          ...{ id, communityId, groupId, kind, plan },
          laneId: pinned ? lane.id : undefined,
          status: await startingStatus(tx, communityId, rehearsal.guarded),
          summary: pinned ? `${sentenceOf(kind)} ${steps}`.trim() : steps,
          author: actor,
          named: members.all,
        })
        const summary = `Asked the bot to ${titleOf(kind)}. ${steps}`.trim()
        await appendAudit(core, tx, communityId, [
          { author: actor, action: 'operation.requested', groupId, subject: id, summary },
        ])
      }
    },
  })
  wakeLanes(core, lanes)
  return found(await findOperation(core, actor, id), 'operation')
}

/** The group as it will be once its open operations have run, so that "add, then promote" needs no waiting. */
async function situationAfterQueue(
  core: Core,
  actor: Actor,
  groupId: string,
  botId: string | null | undefined,
): Promise<{ lane: Group['lanes'][number]; situation: Situation }> {
  // Read in this order, an operation that ends meanwhile is in both, and rehearsing it again changes nothing.
  const open = await core.db.operation.findMany({
    where: { groupId, status: OPEN, held: false, laneId: null, kind: { not: 'SEND_MESSAGE' } },
    orderBy: { position: 'asc' },
  })
  const group = found(await findGroup(core, actor, groupId), 'group')
  const acting = { ...group, id: group.actingLaneId }
  const lane = botId && botId !== group.bot.id ? group.lanes.find(({ bot }) => bot.id === botId) : acting
  if (!lane) throw new ReeveError('NOT_FOUND', 'There is no bot with that id in this group.')

  const ourBots = await botInboxesOf(core, group.communityId)
  const now = situationOfGroup(core, group, ourBots)
  const state = open.reduce(
    (state, each) => rehearse({ ...now, state }, loadPlan(core, each).nextStep).state,
    now.state,
  )
  return { lane, situation: { ...situationOfGroup(core, group, ourBots, lane.bot), state } }
}

/** What an approver reads. */
function inWords({ state: before, ourBots }: Situation, { state: after, steps }: Rehearsal): string {
  const losesControl = !before.superAdmins.isDisjointFrom(ourBots) && after.superAdmins.isDisjointFrom(ourBots)
  const warning = losesControl ? ['Reeve gives up control: none of its bots stays a super admin'] : []
  return [...steps, ...warning].map((sentence) => `${sentence}.`).join(' ')
}

function whyPointless({ failure, failed }: Rehearsal, named: readonly NamedMember[]): Failure | undefined {
  const everyoneFails = named.every(({ inboxId }) => inboxId && failed.has(inboxId))
  return failure ?? (everyoneFails ? failed.values().next().value : undefined)
}
