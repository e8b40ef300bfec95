import type { Actor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { DAY_MS } from '../durations.ts'
import type { Rule } from './rules.ts'

export interface HitCounts {
  lastDay: number
  last30Days: number
  lastAt: Date | undefined
}

const KEPT_MS = 30 * DAY_MS

/** Only in the groups that the actor may see. */
export async function hitCountsOf({ db }: Core, actor: Actor, rules: Rule[]): Promise<Map<Rule, HitCounts>> {
  const now = Date.now()
  const rows = await db.$queryRaw<{ ruleId: string; groupId: string; day: number; month: number; at: Date }[]>`
    SELECT "ruleId", "groupId", max(at) AS at, count(*)::int AS month,
      count(*) FILTER (WHERE at > ${new Date(now - DAY_MS)})::int AS day
    FROM "RuleHit" WHERE "ruleId" = ANY(${rules.map(({ id }) => id)}::text[]) AND at > ${new Date(now - KEPT_MS)}
    GROUP BY 1, 2 ORDER BY 3 DESC`
  const byRule = Map.groupBy(rows, ({ ruleId }) => ruleId)

  return new Map(
    rules.map((rule) => {
      const seen =
        byRule.get(rule.id)?.filter(({ groupId }) => may(actor, 'community.read', rule.communityId, groupId)) ?? []
      const sum = (span: 'day' | 'month'): number => seen.reduce((total, row) => total + row[span], 0)
      return [rule, { lastDay: sum('day'), last30Days: sum('month'), lastAt: seen[0]?.at }]
    }),
  )
}

export async function forgetRuleTraces({ db }: Core): Promise<void> {
  const now = Date.now()
  await db.messageDigest.deleteMany({ where: { keepUntil: { lte: new Date(now) } } })
  await db.ruleHit.deleteMany({ where: { at: { lte: new Date(now - KEPT_MS) } } })
}
