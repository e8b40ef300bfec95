import {
  asInboxId,
  type EventType,
  type InboxId,
  type RosterEvent,
  type RosterState,
  type SingleEvent,
  standingOf,
  whyRefused,
} from '@reeve/engine'
import type { Author } from '../../access/actor.ts'
import type { Failure } from '../../errors.ts'
import { loadMembers, type RosterWrite } from './roster-write.ts'
import { actAsAdmins, signAs } from './sign.ts'

export interface Wish extends SingleEvent {
  type: EventType
}

/** Signs the wishes that do not hold yet, as one update. If the rules would void any of them, it signs nothing. */
export async function appendWishes(write: RosterWrite, wishes: Wish[], author: Author): Promise<Failure | undefined> {
  const { tx, roster, log } = write
  const bot = await tx.bot.findUniqueOrThrow({ where: { id: roster.botId } })
  await loadMembers(
    write,
    wishes.map(({ member }) => member),
  )
  const events = inPluralForm(unfulfilled(log.state, wishes))
  if (events.length === 0) return undefined
  const refusal = whyRefused(log.state, asInboxId(bot.inboxId), events)
  if (refusal) return { code: 'POLICY_DENIED', message: refusal }

  const signed = await signAs(write, bot, { events }, author)
  if ('code' in signed) return signed
  await actAsAdmins(write)
  return undefined
}

function unfulfilled(state: RosterState, wishes: Wish[]): Wish[] {
  const named = (...types: EventType[]): Set<InboxId> =>
    new Set(wishes.flatMap(({ type, member }) => (types.includes(type) ? member : [])))
  const [arriving, promoted] = [named('members-added', 'admins-added'), named('admins-added')]
  const lastRename = wishes.findLast(({ type }) => type === 'name-changed')
  return wishes.filter((wish) => {
    const standing = standingOf(state, wish.member)
    switch (wish.type) {
      case 'name-changed':
        return wish === lastRename && wish.name !== state.name
      case 'members-added':
        return standing === 'outside'
      case 'admins-added':
        return standing !== 'admin'
      case 'members-removed':
        return standing !== 'outside' || arriving.has(wish.member)
      default:
        return standing === 'admin' || promoted.has(wish.member)
    }
  })
}

function inPluralForm(wishes: Wish[]): RosterEvent[] {
  return [...Map.groupBy(wishes, ({ type }) => type)].map(([type, alike]) =>
    type === 'name-changed'
      ? { type, name: alike[0]?.name }
      : { type, members: [...new Set(alike.map(({ member }) => member))] },
  )
}
