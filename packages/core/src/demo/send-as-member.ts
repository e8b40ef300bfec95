import { asMessageId, encodeReply, encodeText } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { HOUR_MS } from '../durations.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { findGroup } from '../groups/groups.ts'
import { memberRef, text } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { type DemoMember, SHOWN_OF_MEMBER } from './demo.ts'
import { type Speech, speak } from './members/speak.ts'
import { propsOf } from './story/stage.ts'

const PER_HOUR = 300
const ACTION = 'demo.message_sent'

const request = z.object({
  member: memberRef,
  groupId: z.string().nullish(),
  text: text(16_384).refine((value) => value.trim() !== '', 'must not be empty'),
  replyTo: z
    .string()
    .toLowerCase()
    .regex(/^[0-9a-f]{64}$/, 'must be 64 hex digits')
    .nullish(),
  idempotencyKey: z.string().nullish(),
})

/** Without a group it is a DM to the demo's bot. It returns once the relay has the message. */
export async function sendAsDemoMember(core: Core, actor: Actor, input: unknown): Promise<DemoMember> {
  const { communityId } = await namedCommunity(core, actor, input)
  // A simulated member may be an admin of its groups, so playing one takes as much as steering a bot.
  authorise(actor, 'bots.manage', communityId)
  const { member: ref, groupId, text, replyTo, idempotencyKey } = parseInput(request, input)
  const where = { communityId, ...('address' in ref ? { address: ref.address } : { inboxId: ref.inboxId }) }

  await runOnce(core, actor, {
    name: 'sendAsDemoMember',
    input,
    async prepare(id) {
      const member = await core.db.demoMember.findFirst({ where, include: { demo: true } })
      if (!member) throw new ReeveError('NOT_FOUND', 'member: is not a simulated member of this community.')
      await requireRoom(core, communityId)
      await speak(core, member, {
        to: groupId ? await groupOf(core, actor, communityId, groupId) : botOf(propsOf(member.demo).botInbox),
        content: replyTo ? encodeReply(asMessageId(replyTo), text) : encodeText(text),
        idempotencyKey: idempotencyKey ?? id,
      })
      const summary = `Wrote ${groupId ? 'in the group' : 'to the bot'} as the simulated member "${member.label}".`
      return (tx) =>
        appendAudit(core, tx, communityId, [
          { author: actor, action: ACTION, groupId, subject: member.inboxId, summary },
        ])
    },
  })
  return found(await core.db.demoMember.findFirst({ where, select: SHOWN_OF_MEMBER }), 'simulated member')
}

async function requireRoom({ db }: Core, communityId: string): Promise<void> {
  const at = { gt: new Date(Date.now() - HOUR_MS) }
  if ((await db.auditEntry.count({ where: { communityId, action: ACTION, at } })) < PER_HOUR) return
  throw new ReeveError(
    'LIMIT_EXCEEDED',
    `Simulated members send at most ${PER_HOUR} messages an hour. Try again later.`,
  )
}

async function groupOf(core: Core, actor: Actor, communityId: string, groupId: string): Promise<Speech['to']> {
  const group = await findGroup(core, actor, groupId)
  const { conversationId } = found(group?.communityId === communityId ? group : undefined, 'group')
  return { conversationId }
}

function botOf(botInboxId: string | undefined): Speech['to'] {
  if (!botInboxId) throw new ReeveError('NOT_REGISTERED', 'The demo has no bot yet. Try again in a moment.')
  return { botInboxId }
}
