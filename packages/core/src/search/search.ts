import { FIELDS } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, groupLimitOf, may, maySomewhere } from '../access/permissions.ts'
import { type Case, findCases, listCases } from '../cases/cases.ts'
import type { Core } from '../core.ts'
import { escapeLike, textColumn } from '../database/columns.ts'
import { isId } from '../database/ids.ts'
import { listGroups } from '../groups/groups.ts'
import { memberRef, text } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { findOperation } from '../operations/operations.ts'
import { listPeople } from '../people/list-people.ts'
import { findProfiles } from '../people/profiles.ts'
import { coveringAny } from '../rules/rules.ts'

export const HIT_KINDS = [
  'GROUP',
  'MEMBER',
  'CASE',
  'OPERATION',
  'RULE',
  'TEMPLATE',
  'ROSTER',
  'THREAD',
  'WEBHOOK',
] as const

export interface SearchHit {
  kind: (typeof HIT_KINDS)[number]
  id: string
  title: string
  /** The member whom it is about. */
  inboxId?: string | undefined
}

interface Search {
  core: Core
  actor: Actor
  communityId: string
  words: string
}

const OF_EACH_KIND = 6

/** Finds only what the actor could also reach through a list. Message text is never searched. */
export async function searchCommunity(
  core: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<SearchHit[]> {
  authorise(actor, 'community.enter', communityId)
  const given = parseInput(z.object({ text: text(200).trim().transform(textColumn) }), input).text
  if (given === '') return []

  const search = { core, actor, communityId, words: isId(given) ? given.toLowerCase() : given }
  const reads = may(actor, 'community.read', communityId)
  const found = await Promise.all([
    reads ? groups(search) : [],
    reads ? members(search) : [],
    maySomewhere(actor, 'cases.work', communityId) ? cases(search) : [],
    reads ? namedThings(search) : [],
    reads && isId(given) ? namelessThings(search) : [],
  ])
  return found.flat()
}

async function groups({ core, actor, communityId, words }: Search): Promise<SearchHit[]> {
  const { nodes } = await listGroups(core, actor, communityId, { search: words, first: OF_EACH_KIND })
  return nodes.map((group) => ({ kind: 'GROUP', id: group.id, title: group.state.attributes.get(FIELDS.name) ?? '' }))
}

/** A whole id or address is always a hit, so that a stranger can be looked at too. */
async function members({ core, actor, communityId, words }: Search): Promise<SearchHit[]> {
  const bot =
    isId(words) && (await core.db.bot.findFirst({ where: { id: words, communityId }, select: { inboxId: true } }))
  const member = bot ? bot.inboxId : words.toLowerCase()
  const isWhole = memberRef.safeParse(member).success
  const people = isWhole
    ? await findProfiles(core, actor, communityId, { members: [member] })
    : (await listPeople(core, actor, communityId, { search: words, sort: 'ROLE', first: OF_EACH_KIND })).nodes
  if (isWhole && people.length === 0) return [{ kind: 'MEMBER', id: member, title: member }]
  return people.map(({ inboxId, name }) => ({ kind: 'MEMBER', id: inboxId, title: name, inboxId }))
}

async function cases({ core, actor, communityId, words }: Search): Promise<SearchHit[]> {
  const request = { search: words, newestFirst: true, first: OF_EACH_KIND }
  const found: Case[] = isId(words)
    ? [...(await findCases(core, actor, [words])).values()].filter((each) => each.communityId === communityId)
    : (await listCases(core, actor, communityId, request)).nodes
  return found.map(({ id, title, subjectInboxId }) => ({ kind: 'CASE', id, title, inboxId: subjectInboxId }))
}

async function namedThings({ core: { db }, actor, communityId, words }: Search): Promise<SearchHit[]> {
  const limit = groupLimitOf(actor, communityId)
  const name = { contains: escapeLike(words), mode: 'insensitive' } as const
  const where = { communityId, ...(isId(words) ? { id: words } : { name }) }
  const query = { select: { id: true, name: true }, orderBy: { name: 'asc' }, take: OF_EACH_KIND } as const
  const [rules, templates, rosters] = await Promise.all([
    db.rule.findMany({ where: { ...where, ...(limit && coveringAny(limit)) }, ...query }),
    db.template.findMany({ where, ...query }),
    db.roster.findMany({ where: { ...where, updateCount: { gt: 0 } }, ...query }),
  ])
  const hits = (kind: SearchHit['kind'], rows: { id: string; name: string }[]): SearchHit[] =>
    rows.map(({ id, name }) => ({ kind, id, title: name }))
  return [...hits('RULE', rules), ...hits('TEMPLATE', templates), ...hits('ROSTER', rosters)]
}

async function namelessThings({ core, actor, communityId, words: id }: Search): Promise<SearchHit[]> {
  const where = { id, communityId }
  const [operation, thread, webhook] = await Promise.all([
    findOperation(core, actor, id),
    may(actor, 'threads.use', communityId) && core.db.thread.findFirst({ where, select: { peerInboxId: true } }),
    may(actor, 'webhooks.manage', communityId) && core.db.webhook.findFirst({ where, select: { url: true } }),
  ])
  if (operation?.communityId === communityId) return [{ kind: 'OPERATION', id, title: operation.summary }]
  if (thread) return [{ kind: 'THREAD', id, title: 'Direct messages', inboxId: thread.peerInboxId }]
  return webhook ? [{ kind: 'WEBHOOK', id, title: webhook.url }] : []
}
