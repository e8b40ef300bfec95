import { FIELDS } from '@reeve/engine'
import { postOfDetail, Recent } from '@reeve/rules'
import { newId } from '../database/ids.ts'
import { updateGroup } from '../groups/update-group.ts'
import { enqueueOperation, OPEN, planned } from '../operations/enqueue.ts'
import { exemptAmong } from '../sanctions/index.ts'
import type { ReadCommit } from '../sync/read-batch.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { enforce, ruleAuthor } from './enforce.ts'
import { type LiveRule, liveRules } from './live-rules.ts'
import { newcomerTest } from './newcomers.ts'
import { screenJoins } from './screen-joins.ts'

type Commit = Pick<ReadCommit, 'before' | 'after' | 'actor' | 'at'>

const DETAILS = [
  { field: FIELDS.name, place: 'group name' },
  { field: FIELDS.description, place: 'group description' },
] as const

export async function screenCommit(write: LaneWrite, commit: Commit): Promise<void> {
  const { tx, lane, group } = write
  const { before, after, actor } = commit
  if (lane.isDm || actor === lane.keys.inboxId || after.epochAuthenticator === undefined) return
  const adds = after.state.members.keys().some((id) => !before.state.members.has(id))
  const edits = DETAILS.filter(({ field }) => after.state.attributes.get(field) !== before.state.attributes.get(field))
  if (!adds && edits.length === 0) return

  const rules = await liveRules(write)
  if (rules.length === 0 || (await exemptAmong(tx, lane.community.id, group.id, [actor])).has(actor)) return
  if (adds) await screenJoins(write, rules, actor, commit.at)
  for (const detail of edits) await screenDetail(write, rules, commit, detail)
}

async function screenDetail(
  write: LaneWrite,
  rules: LiveRule[],
  { before, after, actor, at }: Commit,
  { field, place }: (typeof DETAILS)[number],
): Promise<void> {
  const { core, tx, lane, group } = write
  const origin = { groupId: group.id, sender: actor, sentAt: at.getTime() }
  const findingIn = (rule: LiveRule, text = ''): string | undefined =>
    rule.check.post?.(postOfDetail(origin, place, text), new Recent(() => undefined))

  const post = postOfDetail(origin, place, '')
  const covers = await newcomerTest(tx, rules, [post])
  const matches = rules.flatMap((rule) => {
    const finding = covers(rule, post) && findingIn(rule, after.state.attributes.get(field))
    return finding ? [{ rule, finding }] : []
  })
  if (matches.length === 0) return
  await enforce(write, [{ member: actor, at: origin.sentAt, isDeletable: true, matches }])

  const deleting = rules.filter(({ mode, actions }) => mode === 'ENFORCE' && actions.includes('DELETE'))
  const rule = deleting.find((each) => matches.some((match) => match.rule === each))
  if (!rule) return
  const earlier = before.state.attributes.get(field) ?? ''
  // After two bad names in a row, the change back for the first is under way, and must be the last word.
  if (deleting.some((each) => findingIn(each, earlier)) && (await isChangingBack(write, place))) return
  await enqueueOperation(core, tx, {
    ...{ id: newId(), communityId: lane.community.id, groupId: group.id, status: 'PENDING' },
    ...planned(updateGroup, { attributes: [{ field, value: earlier }], disappearing: null }),
    author: ruleAuthor(rule),
    summary: summaryFor(place),
  })
  write.wake.push(['lane', group.actingLaneId])
}

async function isChangingBack({ tx, group }: LaneWrite, place: string): Promise<boolean> {
  return (await tx.operation.count({ where: { groupId: group.id, status: OPEN, summary: summaryFor(place) } })) > 0
}

function summaryFor(place: string): string {
  return `Change the ${place} back.`
}
