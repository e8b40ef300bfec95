import { MAX_MEMBERS } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { readMemberList, writeCsv } from '../csv/index.ts'
import { found, ReeveError } from '../errors.ts'
import { findGroup, type Group } from '../groups/groups.ts'
import { parseInput } from '../input/parse.ts'
import { addMembers } from '../members/add-members.ts'
import { describePeople } from '../members/people.ts'
import { namedMembers } from '../operations/named-members.ts'
import { requestOperation } from '../operations/request.ts'
import { bannedAmong } from '../sanctions/index.ts'
import { auditExport, type ImportedRow, importInput, type ListImport, noteOfPresent } from './list-import.ts'

/** Each row is looked up on the network. */
const MOST_ROWS = 1000

/** Adds those who are missing. Nobody is removed, and no role changes. */
export async function importMembers(core: Core, actor: Actor, input: unknown): Promise<ListImport> {
  const group = await listedGroup(core, actor, parseInput(z.object({ groupId: z.string() }), input).groupId)
  const { file, apply, idempotencyKey } = parseInput(importInput, input)
  const read = readMemberList(file)
  if (read.rows.length > MOST_ROWS) {
    throw new ReeveError(
      'LIMIT_EXCEEDED',
      `The file has over 1,000 rows, and an XMTP group holds at most ${MAX_MEMBERS} members.`,
    )
  }

  const { rows, accepted } = await judge(core, group, read.rows)
  const notes = [...read.notes, ...noteOfPresent(accepted, new Set(group.state.members.keys()))]
  const members = [...new Set(rows.flatMap(({ member, error }) => (!error && member) || []))]
  if (!apply || members.length === 0) return { rows, notes }
  const operation = await requestOperation(core, actor, addMembers, { groupId: group.id, members, idempotencyKey })
  return { rows, notes, operation }
}

async function judge(
  core: Core,
  group: Group,
  rows: ReturnType<typeof readMemberList>['rows'],
): Promise<{ rows: ImportedRow[]; accepted: Set<string> }> {
  const lookup = namedMembers(core)
  const inboxIds = await lookup.many(
    rows.flatMap(({ ref }) => ref ?? []),
    'must-be-registered',
  )
  const named = new Map(lookup.all.map((each) => [each.given, each]))
  const banned = await bannedAmong(core.db, group.communityId, inboxIds, group.id)
  const seated = new Set(group.state.members.keys())

  const judged = rows.map(({ line, member, error }): ImportedRow => {
    const { inboxId, failure } = named.get(member) ?? {}
    if (!inboxId) return { line, member, error: error ?? failure?.message }
    if (seated.has(inboxId)) return { line, member }
    if (banned.has(inboxId)) return { line, member, error: 'They are banned. Lift the ban first.' }
    if (seated.size >= MAX_MEMBERS) {
      return { line, member, error: `The group is full: it holds at most ${MAX_MEMBERS} members.` }
    }
    seated.add(inboxId)
    return { line, member }
  })
  return { rows: judged, accepted: seated.intersection(new Set(inboxIds)) }
}

export async function exportMembers(core: Core, actor: Actor, groupId: string): Promise<string> {
  const { communityId } = await listedGroup(core, actor, groupId)
  const members = await core.db.member.findMany({ where: { groupId }, orderBy: [{ role: 'desc' }, { inboxId: 'asc' }] })
  const person = await describePeople(
    core,
    communityId,
    members.map(({ inboxId }) => inboxId),
  )
  await auditExport(core, actor, { communityId, groupId, subject: groupId }, "the group's members")
  return writeCsv(
    ['member', 'address', 'role', 'joined'],
    members.map(({ inboxId, role, joinedAt }) => [
      inboxId,
      person(inboxId).addresses.join(' '),
      role,
      joinedAt.toISOString(),
    ]),
  )
}

async function listedGroup(core: Core, actor: Actor, groupId: string): Promise<Group> {
  const group = found(await findGroup(core, actor, groupId), 'group')
  authorise(actor, 'lists.manage', group.communityId, groupId)
  return group
}
