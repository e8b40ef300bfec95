import { ROSTER_LIMITS } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { readMemberList } from '../csv/index.ts'
import { ReeveError } from '../errors.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { importInput, type ListImport, noteOfPresent } from '../lists/list-import.ts'
import { namedMembers } from '../operations/named-members.ts'
import { bannedAmong } from '../sanctions/index.ts'
import { appendAsOperator } from './edit-roster.ts'
import type { Wish } from './log/append.ts'
import { membersOf } from './log/roster-write.ts'
import { namedRoster } from './rosters.ts'

/** Each is looked up on the network, and its inbox's log verified. */
const MOST_ADDRESSES = 1000

/**
 * Adds those who are missing, in as few updates as the limit allows. Nobody is removed, and nobody becomes an admin.
 */
export async function importRosterMembers(core: Core, actor: Actor, input: unknown): Promise<ListImport> {
  const { id, communityId, admins, bot } = await namedRoster(core, actor, input)
  authorise(actor, 'rosters.manage', communityId)
  const { file, apply, idempotencyKey } = parseInput(importInput, input)
  if (!admins.includes(bot.inboxId)) {
    throw new ReeveError('POLICY_DENIED', 'Only an admin of the roster may add members, and the bot is not one.')
  }

  const read = readMemberList(file)
  const refs = read.rows.flatMap(({ ref }) => ref ?? [])
  if (refs.filter((ref) => 'address' in ref).length > MOST_ADDRESSES) {
    throw new ReeveError('LIMIT_EXCEEDED', 'A file may hold 10,000 rows, of which 1,000 may be addresses. Split it.')
  }
  const lookup = namedMembers(core)
  const members = await lookup.many(refs)
  const named = new Map(lookup.all.map((each) => [each.given, each]))
  const rows = read.rows.map(({ line, member, error }) => ({
    line,
    member,
    error: error ?? named.get(member)?.failure?.message,
  }))
  const { size } = await bannedAmong(core.db, communityId, members)
  const notes = [
    ...read.notes,
    ...noteOfPresent(new Set(members), await membersOf(core.db, id)),
    ...(size === 0 ? [] : [`Banned here: ${size}. The roster lists them, and your groups keep them out.`]),
  ]
  if (!apply || members.length === 0) return { rows, notes }

  const updates: Wish[][] = []
  for (let from = 0; from < members.length; from += ROSTER_LIMITS.eventsPerUpdate) {
    const batch = members.slice(from, from + ROSTER_LIMITS.eventsPerUpdate)
    updates.push(batch.map((member) => ({ type: 'members-added', member, name: '' })))
  }
  await runOnce(core, actor, {
    name: 'importRosterMembers',
    input: { rosterId: id, members, idempotencyKey },
    resultId: id,
    prepare: async () => (tx) => appendAsOperator(core, tx, actor, id, updates),
  })
  core.jobs.add('rosters', communityId)
  return { rows, notes }
}
