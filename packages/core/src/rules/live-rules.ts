import { type Check, compileTrigger } from '@reeve/rules'
import { LRUCache } from 'lru-cache'
import type { LaneWrite } from '../sync/write-lane.ts'
import { coveringAny, type Rule, storedTrigger } from './rules.ts'

export interface LiveRule extends Omit<Rule, 'trigger'> {
  check: Check
}

/** By rule and version, so an edit in any process shows at the next page. A matcher's size follows its settings'. */
const compiled = new LRUCache<string, Check>({ maxSize: 2_000_000 })
const OVERHEAD = 200

/** The rules that watch this group. One query, and one more after an edit. */
export async function liveRules({ tx, lane, group }: LaneWrite): Promise<LiveRule[]> {
  const rules = await tx.rule.findMany({
    where: { communityId: lane.community.id, mode: { not: 'OFF' }, ...coveringAny([group.id]) },
    omit: { trigger: true },
    orderBy: { id: 'asc' },
  })
  const checks = new Map(rules.map((rule) => [rule.id, compiled.get(keyOf(rule))]))
  const stale = rules.filter(({ id }) => !checks.get(id)).map(({ id }) => id)

  for (const row of stale.length > 0 ? await tx.rule.findMany({ where: { id: { in: stale } } }) : []) {
    const check = compileTrigger(storedTrigger(row.trigger))
    compiled.set(keyOf(row), check, { size: JSON.stringify(row.trigger).length + OVERHEAD })
    checks.set(row.id, check)
  }
  return rules.flatMap((rule) => {
    const check = checks.get(rule.id)
    return check ? [{ ...rule, check }] : []
  })
}

/** The widest that any of the rules counts this. */
export function lookBack(rules: readonly { check: Check }[], what: 'messages' | 'copies' | 'joins'): Check['counts'] {
  const counts = rules.flatMap(({ check }) => (check.counts?.what === what ? [check.counts] : []))
  if (counts.length === 0) return undefined
  return {
    what,
    withinMs: Math.max(...counts.map(({ withinMs }) => withinMs)),
    enough: Math.max(...counts.map(({ enough }) => enough)),
  }
}

function keyOf({ id, version }: Pick<Rule, 'id' | 'version'>): string {
  return `${id} ${version}`
}
