import type { Match } from '@reeve/rules'
import { MINUTE_MS } from '../durations.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import type { LiveRule } from './live-rules.ts'

interface Hit {
  rule: LiveRule
  member: string
  at: number
}

/**
 * A flood is one offence, however long. A rule that counts messages answers a member once within its time, and at most
 * once a minute. The function returned says whether it already has, and notes that it now does.
 */
export async function trackBursts(
  { tx, group }: LaneWrite,
  hits: readonly Hit[],
): Promise<(hit: Hit) => Match['answered']> {
  const counted = hits.filter(({ rule }) => quietMsOf(rule) > 0)
  if (counted.length === 0) return () => undefined

  const rows = await tx.ruleHit.findMany({
    where: {
      answered: true,
      ruleId: { in: [...new Set(counted.map(({ rule }) => rule.id))] },
      inboxId: { in: [...new Set(counted.map(({ member }) => member))] },
      at: { gt: new Date(Math.min(...counted.map(({ rule, at }) => at - quietMsOf(rule)))) },
      // Nobody earns a free pass by tripping the rule in a group of their own.
      OR: [{ groupId: group.id }, { group: { standing: 'CONFIRMED' } }],
    },
    select: { ruleId: true, inboxId: true, groupId: true, at: true, observed: true },
  })

  return ({ rule, member, at }) => {
    const key = { ruleId: rule.id, inboxId: member, observed: rule.mode === 'OBSERVE' }
    const answers = rows.filter(
      (row) =>
        row.ruleId === key.ruleId &&
        row.inboxId === member &&
        row.observed === key.observed &&
        Math.abs(at - row.at.getTime()) < quietMsOf(rule),
    )
    if (answers.some(({ groupId }) => groupId === group.id)) return 'here'
    rows.push({ ...key, groupId: group.id, at: new Date(at) })
    return answers.length > 0 ? 'elsewhere' : undefined
  }
}

function quietMsOf({ check }: LiveRule): number {
  return check.counts && check.post ? Math.max(check.counts.withinMs, MINUTE_MS) : 0
}
