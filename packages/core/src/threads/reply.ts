import { encodeText, type InboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { type Bot, findBot } from '../bots/bots.ts'
import { currentInstallation } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import { found, ReeveError } from '../errors.ts'
import { memberRef } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { messageText } from '../messages/send-message.ts'
import { namedMembers } from '../operations/named-members.ts'
import { findOperation, type Operation } from '../operations/operations.ts'
import { dispatchLetters } from './dispatch.ts'
import { pairKey, postLetter } from './letters.ts'
import { pairOf, peerIn } from './pair.ts'

/** A `dmId` names a pair, so it need not have been written to before. */
export async function replyToThread(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const bot = await writerOf(core, actor, input)
  const { dmId, text } = parseInput(z.object({ dmId: z.string(), text: messageText }), input)
  const inboxId = peerIn(dmId.trim().toLowerCase(), bot.inboxId)
  if (!inboxId) throw new ReeveError('NOT_FOUND', 'This bot has no thread with that dmId.')
  const peer = await namedMembers(core).one({ given: inboxId, inboxId }, 'must-be-registered')
  return write(core, actor, { name: 'replyToThread', input }, { bot, peer, text })
}

export async function startThread(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const bot = await writerOf(core, actor, input)
  const { member, text } = parseInput(z.object({ member: memberRef, text: messageText }), input)
  const peer = await namedMembers(core).one(member, 'must-be-registered')
  if (peer === bot.inboxId) throw new ReeveError('BAD_INPUT', 'member: a bot cannot write to itself.')
  return write(core, actor, { name: 'startThread', input }, { bot, peer, text })
}

async function writerOf(core: Core, actor: Actor, input: unknown): Promise<Bot> {
  const { botId } = parseInput(z.object({ botId: z.string() }), input)
  const bot = found(await findBot(core, actor, botId), 'bot')
  authorise(actor, 'threads.use', bot.communityId)
  return bot
}

async function write(
  core: Core,
  actor: Actor,
  command: { name: string; input: unknown },
  { bot, peer, text }: { bot: Bot; peer: InboxId; text: string },
): Promise<Operation> {
  const { botId, communityId, dmId } = pairOf(bot, peer)
  const { id } = await runOnce(core, actor, {
    ...command,
    async prepare(id) {
      await currentInstallation(core, botId)
      if (await core.db.thread.count({ where: { botId, dmId, blockedAt: { not: null } } })) {
        throw new ReeveError(
          'POLICY_DENIED',
          'They are blocked, so the bot would not hear their answer. Unblock them first.',
        )
      }
      return async (tx) => {
        await postLetter(core, tx, { id, botId, peer, content: encodeText(text), author: actor, purpose: 'reply' })
        const summary = `Wrote to ${peer} as ${bot.name}.`
        await appendAudit(core, tx, communityId, [{ author: actor, action: 'thread.replied', subject: peer, summary }])
      }
    },
  })
  // The caller is given the operation, so it cannot be left to a worker to make it.
  await dispatchLetters(core, pairKey(botId, peer))
  return found(await findOperation(core, actor, id), 'operation')
}
