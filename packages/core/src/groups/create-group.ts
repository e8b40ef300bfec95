import { createGroup as createConversation, FIELDS, presetPolicies } from '@reeve/engine'
import { START } from '@reeve/network'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { type Bot, findBot } from '../bots/bots.ts'
import { keysOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { found, ReeveError } from '../errors.ts'
import { groupName, memberRefs, withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { addStep } from '../members/add-members.ts'
import { enqueueOperation } from '../operations/enqueue.ts'
import { namedMembers } from '../operations/named-members.ts'
import { findOperation, type Operation } from '../operations/operations.ts'
import { wakeGroup } from '../sync/due.ts'
import { epochColumns, writeParts } from '../sync/mls-parts.ts'
import { foundGroup } from './found-group.ts'
import { insertGroup } from './projection.ts'

const newGroup = z.object({
  botId: z.string(),
  name: groupName,
  preset: withDefault(z.enum(['ALL_MEMBERS', 'ADMINS_ONLY', 'XMTP_DEFAULT']), 'ADMINS_ONLY'),
  members: withDefault(memberRefs, []),
})

export async function createGroup(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const { botId } = parseInput(newGroup.pick({ botId: true }), input)
  const bot = found(await findBot(core, actor, botId), 'bot')
  authorise(actor, 'groups.manage', bot.communityId)
  const settings = parseInput(newGroup, input)

  const { id } = await runOnce(core, actor, {
    name: foundGroup.kind,
    input,
    prepare: (id) => prepareGroup(core, actor, { operationId: id, bot, ...settings }),
  })
  const operation = found(await findOperation(core, actor, id), 'operation')
  await wakeGroup(core, operation.groupId)
  return operation
}

async function prepareGroup(
  core: Core,
  actor: Actor,
  { operationId, bot, name, preset, members }: z.output<typeof newGroup> & { operationId: string; bot: Bot },
): Promise<(tx: Transaction) => Promise<void>> {
  const installation = await core.db.installation.findFirst({
    where: { botId: bot.id, registeredAt: { not: null } },
    include: { bot: true },
  })
  if (!installation)
    throw new ReeveError('NOT_REGISTERED', 'The network has not registered this bot yet. Try again soon.')

  const conversation = await createConversation({
    installation: keysOf(core, installation),
    now: new Date(),
    policies: presetPolicies(preset),
    attributes: new Map([[FIELDS.name, name]]),
  })
  const named = namedMembers(core)
  const plan = { members: (await named.many(members)).filter((member) => member !== bot.inboxId) }
  const firstStep = addStep(conversation.state, plan.members)
  if (firstStep.kind === 'refuse') throw ReeveError.from(firstStep.failure)

  const group = { id: newId(), communityId: bot.communityId, actingLaneId: newId() }
  return async (tx) => {
    await insertGroup(core, tx, { ...group, standing: 'CONFIRMED' }, conversation)
    await tx.lane.create({
      data: {
        id: group.actingLaneId,
        groupId: group.id,
        installationId: installation.id,
        status: 'ACTIVE',
        activeSince: new Date(),
        cursor: START,
        ...epochColumns(conversation),
      },
    })
    await writeParts(core, tx, group.actingLaneId, undefined, conversation)
    await enqueueOperation(core, tx, {
      id: operationId,
      group,
      author: actor,
      planner: foundGroup,
      plan,
      named: named.all,
    })
    await appendAudit(core, tx, bot.communityId, [
      {
        author: actor,
        action: 'group.created',
        groupId: group.id,
        summary: `Created the group "${name}" as ${preset}.`,
      },
    ])
  }
}
