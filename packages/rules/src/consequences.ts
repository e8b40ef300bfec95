export const RULE_ACTIONS = ['FLAG', 'DELETE', 'WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN', 'LOCKDOWN'] as const
export type RuleAction = (typeof RULE_ACTIONS)[number]

export interface Match {
  rule: {
    actions: readonly RuleAction[]
    mode: 'OFF' | 'OBSERVE' | 'ENFORCE'
    muteSeconds: number
    banSeconds: number | null
  }
  /** Where the rule has just answered this member for the same burst, if it has. */
  answered: 'here' | 'elsewhere' | undefined
}

export interface Circumstances {
  /** An operator created or confirmed the group. */
  isConfirmed: boolean
  isDeletable: boolean
}

/**
 * What each of the rules that matched one post gets to do. Each action is taken once, by the first rule that asks for
 * it or by the one that asks for the longest, except that each rule flags for itself.
 */
export function consequences<Each extends Match>(
  matches: readonly Each[],
  circumstances: Circumstances,
): (Each & { actions: RuleAction[] })[] {
  const wishes = matches.map((match) => ({ ...match, actions: wishesOf(match, circumstances) }))
  const ownerOf = (action: RuleAction): Match | undefined =>
    wishes
      .filter(({ actions }) => actions.includes(action))
      .toSorted((a, b) => lengthOf(action, b) - lengthOf(action, a))[0]

  return wishes.map((wish) => ({
    ...wish,
    actions: wish.actions.filter((action) => action === 'FLAG' || ownerOf(action) === wish),
  }))
}

function wishesOf({ rule, answered }: Match, { isConfirmed, isDeletable }: Circumstances): RuleAction[] {
  const wishes = new Set<RuleAction>(rule.mode === 'ENFORCE' ? rule.actions : ['FLAG'])
  // What cannot be deleted must at least come before a person.
  if (!isDeletable && wishes.delete('DELETE')) wishes.add('FLAG')
  // Anyone can make a group and invite a bot, so what happens there stays there.
  if (!isConfirmed && wishes.delete('BAN')) wishes.add('REMOVE')
  if (!isConfirmed && wishes.delete('STRIKE')) wishes.add('FLAG')

  if (answered === 'here') return wishes.has('DELETE') ? ['DELETE'] : []
  return [...wishes].filter((action) => !answered || (action !== 'WARN' && action !== 'STRIKE'))
}

function lengthOf(action: RuleAction, { rule }: Match): number {
  if (action === 'MUTE') return rule.muteSeconds
  return action === 'BAN' ? (rule.banSeconds ?? Number.MAX_SAFE_INTEGER) : 0
}
