import { randomBytes } from 'node:crypto'
import { asInboxId, type EventType, foundRoster, ROSTER_LIMITS } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { findBot } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found, ReeveError } from '../errors.ts'
import { label, memberRef } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { namedMembers } from '../operations/named-members.ts'
import { appendWishes, type Wish } from './log/append.ts'
import { emptyColumns, lockRoster, openRoster } from './log/roster-write.ts'
import { signerOf } from './log/sign.ts'
import { takeIn } from './log/take-in.ts'
import { adopt, findRoster, namedRoster, type Roster } from './rosters.ts'

export const ROSTER_EVENT_TYPES = {
  NAME_CHANGED: 'name-changed',
  MEMBER_ADDED: 'members-added',
  MEMBER_REMOVED: 'members-removed',
  ADMIN_ADDED: 'admins-added',
  ADMIN_REMOVED: 'admins-removed',
} as const satisfies Record<string, EventType>

const noName = z.null('is only for NAME_CHANGED').optional()
const needed = (what: string): z.ZodString => z.string(`is needed for ${what}`)

const event = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('NAME_CHANGED'),
    name: needed('NAME_CHANGED').pipe(label),
    member: z.null('is not for NAME_CHANGED').optional(),
  }),
  z.object({
    type: z.enum(['MEMBER_ADDED', 'MEMBER_REMOVED', 'ADMIN_ADDED']),
    member: needed('this type of event').pipe(memberRef),
    name: noName,
  }),
  z.object({ type: z.literal('ADMIN_REMOVED'), member: memberRef.nullish(), name: noName }),
])

const appending = z.object({
  events: z
    .array(z.unknown())
    .min(1, 'must not be empty')
    .max(ROSTER_LIMITS.eventsPerUpdate, 'takes at most 1,000 events in one update')
    .pipe(z.array(event)),
})

export async function createRoster(core: Core, actor: Actor, input: unknown): Promise<Roster> {
  const { botId } = parseInput(z.object({ botId: z.string() }), input)
  const { communityId } = found(await findBot(core, actor, botId), 'bot')
  authorise(actor, 'rosters.manage', communityId)
  const { name } = parseInput(z.object({ name: label }), input)

  const { id } = await runOnce(core, actor, {
    name: 'createRoster',
    input,
    async prepare(id) {
      const signer = signerOf(core, await core.db.bot.findUniqueOrThrow({ where: { id: botId } }))
      if ('code' in signer) throw ReeveError.from(signer)
      const first = foundRoster(signer, name, randomBytes(16))
      return async (tx) => {
        const data = { id, communityId, botId, adopted: true, ...emptyColumns(first.chatId) }
        const write = await openRoster(core, tx, await tx.roster.create({ data }))
        await takeIn(write, [first], actor, () => true)
        await appendAudit(core, tx, communityId, write.audit)
      }
    },
  })
  return found(await findRoster(core, actor, id), 'roster')
}

export async function appendRosterEvents(core: Core, actor: Actor, input: unknown): Promise<Roster> {
  const roster = await namedRoster(core, actor, input)
  authorise(actor, 'rosters.manage', roster.communityId)
  const { events } = parseInput(appending, input)

  await runOnce(core, actor, {
    name: 'appendRosterEvents',
    input,
    resultId: roster.id,
    async prepare() {
      const wishes = await wishesOf(core, roster, events)
      return (tx) => appendAsOperator(core, tx, actor, roster.id, [wishes])
    },
  })
  return changed(core, actor, roster)
}

async function wishesOf(core: Core, { bot }: Roster, events: z.output<typeof event>[]): Promise<Wish[]> {
  const members = namedMembers(core)
  await members.many(events.flatMap(({ member }) => member ?? []))
  const unknown = members.all.find(({ failure }) => failure)?.failure
  if (unknown) throw new ReeveError('NOT_FOUND', unknown.message)
  const inboxes = new Map(members.all.map(({ given, inboxId }) => [given, inboxId]))
  return events.map(({ type, member, name }) => ({
    type: ROSTER_EVENT_TYPES[type],
    member: (member && inboxes.get(member.given)) ?? asInboxId(bot.inboxId),
    name: name ?? '',
  }))
}

/** Each list of wishes becomes one update. If one is refused, none is kept. */
export async function appendAsOperator(
  core: Core,
  tx: Transaction,
  actor: Actor,
  id: string,
  updates: Wish[][],
): Promise<void> {
  const write = await openRoster(core, tx, await adopt(tx, id))
  for (const wishes of updates) {
    const failure = await appendWishes(write, wishes, actor)
    if (failure) throw ReeveError.from(failure)
  }
  await appendAudit(core, tx, write.roster.communityId, write.audit)
}

/** It is kept, since a bot that forgot what it has signed would sign twice with one number. */
export async function archiveRoster(core: Core, actor: Actor, input: unknown): Promise<Roster> {
  const roster = await namedRoster(core, actor, input)
  const { id, communityId, name } = roster
  authorise(actor, 'rosters.manage', communityId)
  const archived = parseInput(z.object({ archived: z.boolean().nullish() }), input).archived ?? true

  await runOnce(core, actor, {
    name: 'archiveRoster',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      if ((await lockRoster(tx, id)).archived === archived) return
      if ((await tx.rosterAttachment.count({ where: { rosterId: id } })) > 0) {
        throw new ReeveError('BAD_INPUT', 'rosterId: groups still follow this roster. Detach them first.')
      }
      await tx.roster.updateMany({ where: { id }, data: { archived, dueAt: new Date() } })
      // Saying what it holds makes its peers send what it has missed, without waiting for their next retry.
      await tx.rosterPeer.updateMany({ where: { rosterId: id, heardAt: { not: null } }, data: { owesAnswer: true } })
      const summary = `${archived ? 'Archived' : 'Restored'} the roster "${name}".`
      const action = archived ? 'roster.archived' : 'roster.restored'
      await appendAudit(core, tx, communityId, [{ author: actor, action, subject: id, summary }])
    },
  })
  return changed(core, actor, roster)
}

async function changed(core: Core, actor: Actor, { id, communityId }: Roster): Promise<Roster> {
  core.jobs.add('rosters', communityId)
  return found(await findRoster(core, actor, id), 'roster')
}
