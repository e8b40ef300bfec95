import { asInboxId, type InboxId } from '@reeve/engine'
import { exemptAmong } from '../sanctions/index.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { enforce, type Offence } from './enforce.ts'
import { type LiveRule, lookBack } from './live-rules.ts'

/** Once there are enough of them, all who came within the rule's time are the raid, and each is dealt with once. */
export async function screenJoins(write: LaneWrite, all: LiveRule[], adder: InboxId, at: Date): Promise<void> {
  const { tx, lane, group } = write
  const rules = all.filter(({ check }) => check.joins)
  const widest = lookBack(rules, 'joins')
  if (!widest) return
  const since = new Date(at.getTime() - widest.withinMs)

  const added = await tx.member.findMany({
    where: { groupId: group.id, addedBy: { not: null }, joinedAt: { gt: since } },
  })
  const involved = added.flatMap(({ inboxId, addedBy }) => [inboxId, addedBy ?? inboxId])
  const exempt = await exemptAmong(tx, lane.community.id, group.id, involved)
  const joiners = added.filter(({ inboxId, addedBy }) => !exempt.has(inboxId) && !exempt.has(addedBy ?? inboxId))
  // Those whom the rule has removed are no longer members, and still count.
  const hits = await tx.ruleHit.findMany({
    where: { ruleId: { in: rules.map(({ id }) => id) }, groupId: group.id, at: { gt: since } },
  })

  const offences = new Map<string, Offence>()
  for (const rule of rules) {
    const earlier = hits.filter(({ ruleId }) => ruleId === rule.id)
    const fresh = joiners.filter(({ inboxId, joinedAt }) => {
      const isRecent = at.getTime() - joinedAt.getTime() < (rule.check.counts?.withinMs ?? 0)
      return isRecent && !earlier.some((hit) => hit.inboxId === inboxId && hit.at >= joinedAt)
    })
    const times = [...earlier.map((hit) => hit.at), ...fresh.map(({ joinedAt }) => joinedAt)]
    const finding = rule.check.joins?.(times.map(Number))
    if (!finding) continue
    for (const { inboxId, joinedAt } of fresh) {
      const matches = [...(offences.get(inboxId)?.matches ?? []), { rule, finding }]
      offences.set(inboxId, { member: asInboxId(inboxId), at: joinedAt.getTime(), isDeletable: false, adder, matches })
    }
  }
  await enforce(write, [...offences.values()])
}
