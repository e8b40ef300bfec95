import { randomBytes } from 'node:crypto'
import {
  asInboxId,
  createGroup as createConversation,
  FIELDS,
  LOG_SIGNER_FIELD,
  MAX_MEMBERS,
  presetPolicies,
} from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { type Bot, findBot } from '../bots/bots.ts'
import { currentInstallation, keysOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { found } from '../errors.ts'
import { appointSuperAdmin } from '../governance/appoint-super-admin.ts'
import { groupName, memberRefs, withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { newcomers } from '../members/add-members.ts'
import { enqueueOperation, planned } from '../operations/enqueue.ts'
import { namedMembers } from '../operations/named-members.ts'
import { findOperation, type Operation } from '../operations/operations.ts'
import { wakeGroup } from '../sync/due.ts'
import { foundGroup } from './found-group.ts'
import { insertOwnConversation } from './own-conversation.ts'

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
  if (operation.groupId) await wakeGroup(core, operation.groupId)
  return operation
}

async function prepareGroup(
  core: Core,
  actor: Actor,
  { operationId, bot, name, preset, members }: z.output<typeof newGroup> & { operationId: string; bot: Bot },
): Promise<(tx: Transaction) => Promise<void>> {
  const installation = await currentInstallation(core, bot.id)
  const conversation = await createConversation({
    installation: keysOf(core, installation),
    now: new Date(),
    policies: presetPolicies(preset),
    attributes: new Map([
      [FIELDS.name, name],
      [LOG_SIGNER_FIELD, randomBytes(32).toString('hex')],
    ]),
  })
  const named = namedMembers(core)
  const plan = { members: await newcomers(named, members, MAX_MEMBERS - 1) }

  const standby = bot.standbyBotId ? await findBot(core, actor, bot.standbyBotId) : undefined
  const where = { communityId: bot.communityId, groupId: newId(), author: actor }
  return async (tx) => {
    await insertOwnConversation(core, tx, where.groupId, installation, conversation)
    await enqueueOperation(core, tx, { ...where, id: operationId, ...planned(foundGroup, plan), named: named.all })
    if (standby) {
      const appointment = planned(appointSuperAdmin, { member: asInboxId(standby.inboxId) })
      const summary = `Make the standby bot "${standby.name}" a super admin.`
      await enqueueOperation(core, tx, { ...where, id: newId(), ...appointment, summary })
    }
    await appendAudit(core, tx, bot.communityId, [
      { ...where, action: 'group.created', summary: `Created the group "${name}".` },
    ])
  }
}
