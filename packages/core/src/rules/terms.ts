import { RULE_ACTIONS, triggerInput } from '@reeve/rules'
import { z } from 'zod'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { ReeveError } from '../errors.ts'
import { requireAllFound } from '../groups/require-all-found.ts'
import { groupIds, label, seconds, text, withDefault } from '../input/fields.ts'
import type { Rule } from './rules.ts'

const HOUR_SECONDS = 3600

const duration = seconds.min(1, 'must be at least 1 second')

/** What decides whether a rule matches. A draft is tried with these alone. */
export const conditions = z.object({
  trigger: triggerInput,
  groupIds: groupIds
    .refine((ids) => ids?.length !== 0, 'needs at least one group. Leave it out to cover all groups')
    .transform((ids) => [...new Set(ids)]),
  newMemberSeconds: withDefault(duration.nullable(), null),
})

export const terms = conditions.extend({
  name: label,
  mode: withDefault(z.enum(['OFF', 'OBSERVE', 'ENFORCE']), 'ENFORCE'),
  actions: z
    .array(z.enum(RULE_ACTIONS))
    .min(1, 'needs at least one action')
    .transform((given) => RULE_ACTIONS.filter((action) => given.includes(action))),
  muteSeconds: withDefault(duration, HOUR_SECONDS),
  banSeconds: withDefault(duration.nullable(), null),
  lockdownSeconds: withDefault(duration, HOUR_SECONDS),
  reason: text(500)
    .trim()
    .refine((value) => !value.includes('\0'), 'must not hold NUL')
    .nullish()
    .transform((value) => value || null),
})

export type Terms = z.output<typeof terms>

export function checkFit({ trigger, actions }: Pick<Rule, 'trigger' | 'actions'>): void {
  if (trigger.kind === 'joinRaid' && actions.includes('DELETE')) {
    throw new ReeveError('BAD_INPUT', 'actions: a join raid has no message to DELETE.')
  }
}

export async function checkGroups({ db }: Core, communityId: string, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return
  const known = await db.group.findMany({
    where: { communityId, dmId: null, id: { in: ids.filter(isId) } },
    select: { id: true },
  })
  requireAllFound(ids, known)
}
