import { setImmediate as breathe } from 'node:timers/promises'
import { type Check, compileTrigger, Recent } from '@reeve/rules'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { parseInput } from '../input/parse.ts'
import { exemptAmong } from '../sanctions/index.ts'
import { keptPosts } from './kept-posts.ts'
import { newcomerTest } from './newcomers.ts'
import { digestsOf } from './recall.ts'
import { checkGroups, conditions } from './terms.ts'

export interface TrialMatch {
  groupId: string
  member: string
  at: Date
  finding: string
  messageId?: string
  text?: string
}

export interface HistoryTrial {
  examined: number
  /** Of the oldest that was examined. */
  since: Date | undefined
  isComplete: boolean
  matchCount: number
  /** The newest few. */
  matches: TrialMatch[]
}

const MATCHES_SHOWN = 50
const TEXT_SHOWN = 2000

/** It shows members' messages, so it takes the right to browse them, and is audited. It acts on nothing. */
export async function tryRuleOnHistory(
  core: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<HistoryTrial> {
  authorise(actor, 'rules.manage', communityId)
  authorise(actor, 'messages.browse', communityId)
  const draft = parseInput(conditions, input)
  await checkGroups(core, communityId, draft.groupIds)
  const check = compileTrigger(draft.trigger)

  const trial = check.joins
    ? await tryOnJoins(core, communityId, draft.groupIds, check)
    : await tryOnMessages(core, communityId, draft, check)
  const examined = `${trial.examined} ${check.joins ? 'joins' : 'kept messages'}`
  const summary = `Tried a draft rule on ${examined}, of which ${trial.matches.length} matched.`
  await core.db.$transaction((tx) =>
    appendAudit(core, tx, communityId, [{ author: actor, action: 'rule.tried', summary }]),
  )
  return { ...trial, matchCount: trial.matches.length, matches: trial.matches.slice(-MATCHES_SHOWN).reverse() }
}

type Trial = Omit<HistoryTrial, 'matchCount'>

async function tryOnMessages(
  core: Core,
  communityId: string,
  draft: { groupIds: string[]; newMemberSeconds: number | null },
  check: Check,
): Promise<Trial> {
  const { kept, isComplete } = await keptPosts(core, communityId, draft.groupIds)
  const isExempt = await exemptionTest(
    core,
    communityId,
    kept.map(({ post }) => [post.groupId, post.sender]),
  )
  const screened = kept.filter(({ post }) => !isExempt(post.groupId, post.sender))
  const posts = screened.map(({ post }) => post)
  const covers = await newcomerTest(core.db, [draft], posts)
  const digests = check.counts?.what === 'copies' ? digestsOf(core, communityId, posts) : undefined
  const recent = new Recent((post) => digests?.get(post))

  const matches: TrialMatch[] = []
  for (const { post, messageId } of screened) {
    await breathe()
    recent.add(post)
    const finding = covers(draft, post) && check.post?.(post, recent)
    if (!finding) continue
    const text = post.passages[0]?.written.slice(0, TEXT_SHOWN).toWellFormed()
    matches.push({ groupId: post.groupId, member: post.sender, at: new Date(post.sentAt), finding, messageId, text })
  }
  return { examined: kept.length, since: kept[0] && new Date(kept[0].post.sentAt), isComplete, matches }
}

const MOST_JOINS = 2000

/** Only the joins of those who are still members are known. */
async function tryOnJoins(core: Core, communityId: string, groupIds: string[], check: Check): Promise<Trial> {
  const latest = await core.db.member.findMany({
    where: {
      addedBy: { not: null },
      group: { communityId, dmId: null, id: groupIds.length > 0 ? { in: groupIds } : undefined },
    },
    orderBy: { joinedAt: 'desc' },
    take: MOST_JOINS,
  })
  const joins = latest.toReversed()
  const isExempt = await exemptionTest(
    core,
    communityId,
    joins.map(({ groupId, addedBy }) => [groupId, addedBy ?? '']),
  )
  const counted = joins.filter(({ groupId, addedBy }) => !isExempt(groupId, addedBy ?? ''))
  const byGroup = Map.groupBy(counted, ({ groupId }) => groupId)

  const matches = counted.flatMap(({ groupId, inboxId: member, joinedAt: at }) => {
    const times = byGroup.get(groupId)?.map(({ joinedAt }) => joinedAt.getTime()) ?? []
    const finding = check.joins?.(times.filter((time) => time <= at.getTime()))
    return finding ? [{ groupId, member, at, finding }] : []
  })
  return { examined: joins.length, since: joins[0]?.joinedAt, isComplete: joins.length < MOST_JOINS, matches }
}

/** By today's roles. */
async function exemptionTest(
  { db }: Core,
  communityId: string,
  people: [groupId: string, inboxId: string][],
): Promise<(groupId: string, inboxId: string) => boolean> {
  const exempt = new Map<string, Set<string>>()
  for (const [groupId, its] of Map.groupBy(people, ([id]) => id)) {
    const inboxIds = its.map(([, inboxId]) => inboxId)
    exempt.set(groupId, await exemptAmong(db, communityId, groupId, inboxIds))
  }
  return (groupId, inboxId) => exempt.get(groupId)?.has(inboxId) ?? false
}
