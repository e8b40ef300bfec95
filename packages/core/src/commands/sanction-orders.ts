import { type InboxId, type Role, roleOf } from '@reeve/engine'
import type { Author } from '../access/actor.ts'
import { settleAppeals } from '../cases/settle-appeals.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { DAY_MS, HOUR_MS } from '../durations.ts'
import { joined } from '../sanctions/command.ts'
import { impose, lift, type Order, sanctionsInForce } from '../sanctions/index.ts'
import { until } from '../sanctions/words.ts'
import type { Asked, Reply } from './asked.ts'
import { nameOf } from './authority.ts'
import type { SanctionCommand } from './parse-command.ts'
import type { ReachedGroup } from './reach.ts'

/** The right to carry out one command in one place. */
export interface Mandate {
  author: Author
  /** Absent for an operator's DM about the whole community. */
  group: ReachedGroup | undefined
  onlyHere: boolean
  /** The role in the group that gives the right. Absent where an operator's role does. */
  role: Role | undefined
  /** Their rights go as far as taking an admin's role away. */
  mayDismiss: boolean
}

/** Such an admin could be anyone, and must not be able to make the bot write to whomever they name. */
export function isStrangers({ role, group }: Mandate): boolean {
  return role !== undefined && !group?.confirmed
}

export interface Target {
  member: InboxId
  /** The message that the command answers. */
  message: Order['message']
}

interface Job {
  mandate: Mandate
  command: SanctionCommand
  target: Target
}

const DEFAULT_MS = { mute: HOUR_MS, delete: DAY_MS }

export function sanction(core: Core, tx: Transaction, { communityId }: Asked, job: Job): Promise<Reply> {
  const { name } = job.command
  if (name === 'unban' || name === 'unmute') return undo(core, tx, communityId, name === 'unban' ? 'BAN' : 'MUTE', job)
  return order(core, tx, communityId, job)
}

async function order(core: Core, tx: Transaction, communityId: string, job: Job): Promise<Reply> {
  const { author, group, role, mayDismiss } = job.mandate
  const { member } = job.target
  const wanted = orderOf(job)
  // A ban keeps this right for as long as it lasts, so a role in a group lends it only where it is needed now.
  const mayDemote = mayDismiss && (!role || (!!group && roleOf(group.state, member) === 'admin'))
  const quiet = isStrangers(job.mandate)
  const { outcomes, audit, wake } = await impose(core, tx, { communityId, author, mayDemote, quiet }, [wanted])

  const { failure, changed, communityWide } = outcomes[0] ?? {}
  if (failure) return { answer: group ? `Not in ${nameOf(group)}: ${failure.message}` : failure.message }
  const where = whereOf(job.mandate, wanted.kind === 'DELETE' ? !wanted.groupId : communityWide)
  return { answer: wordsFor(wanted, where, changed), receipt: changed, audit, wake }
}

function wordsFor({ kind, member, message, expiresAt = null }: Order, where: string, changed = false): string {
  if (kind === 'DELETE') {
    return `I am deleting ${message ? 'that message' : `the recent messages of ${member} ${where}`}.`
  }
  const state = kind === 'BAN' ? 'banned' : 'muted'
  return changed
    ? `${member} is now ${state} ${where}${until({ expiresAt })}.`
    : `${member} is ${state} ${where} already.`
}

function orderOf({ mandate: { group, onlyHere }, command, target: { member, message } }: Job): Order {
  const { name, durationMs } = command
  const common = { member, groupId: group?.id, onlyHere, reason: command.reason || "An admin's decision" }
  const after = (ms: number): Date => new Date(Date.now() + ms)
  if (name === 'mute') return { ...common, kind: 'MUTE', expiresAt: after(durationMs ?? DEFAULT_MS.mute) }
  if (name === 'ban') return { ...common, kind: 'BAN', expiresAt: durationMs ? after(durationMs) : undefined }
  if (message && !durationMs) return { ...common, kind: 'DELETE', message }
  const purgeSince = after(-(durationMs ?? DEFAULT_MS.delete))
  return { ...common, kind: 'DELETE', groupId: onlyHere ? group?.id : undefined, purgeSince }
}

async function undo(core: Core, tx: Transaction, communityId: string, kind: 'BAN' | 'MUTE', job: Job): Promise<Reply> {
  const { author, group, onlyHere } = job.mandate
  const { member } = job.target
  const state = kind === 'BAN' ? 'banned' : 'muted'
  const inForce = (await sanctionsInForce(tx, communityId, member)).filter((each) => each.kind === kind)
  if (onlyHere && inForce.some(({ communityWide }) => communityWide)) {
    return { answer: `${member} is ${state} across the community, and only an operator can lift that.` }
  }
  const ids = inForce.filter(({ groupId }) => !onlyHere || groupId === group?.id).map(({ id }) => id)
  if (ids.length === 0) return { answer: `${member} is not ${state} ${whereOf(job.mandate)}.` }
  const by = { communityId, author }
  const { audit, wake } = joined(await lift(core, tx, by, ids), await settleAppeals(core, tx, by, ids))
  return { answer: `${member} is no longer ${state} ${whereOf(job.mandate)}.`, receipt: true, audit, wake }
}

function whereOf({ group, onlyHere }: Mandate, communityWide = !onlyHere): string {
  return group && !communityWide ? `in ${nameOf(group)}` : 'across the community'
}
