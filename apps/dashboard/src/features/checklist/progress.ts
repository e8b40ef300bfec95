import type { ChecklistQuery } from '../../gen/graphql.ts'

type Community = NonNullable<ChecklistQuery['community']>
type Group = Community['groups']['nodes'][number]

export const STEPS = ['bot', 'group', 'rights', 'members', 'rule', 'successor'] as const
export type Step = (typeof STEPS)[number]

export interface Progress {
  done: Record<Step, boolean>
  /** The one that is furthest along, since all steps must hold in one group. */
  group: Group | undefined
}

export function progressOf({ bots, groups, rules }: Community): Progress {
  const doneIn = (group: Group | undefined): Progress['done'] => ({
    bot: bots.nodes.some(({ registered }) => registered),
    group: group !== undefined,
    rights: group?.botRole === 'SUPER_ADMIN',
    members: group?.members.nodes.some(({ bot }) => !bot) ?? false,
    rule: rules.nodes.some(({ groupIds }) => !groupIds || groupIds.some((id) => id === group?.id)),
    successor: group?.superAdmins.nodes.some(({ bot }) => !bot) ?? false,
  })
  const [group] = groups.nodes
    .filter(({ status }) => status === 'ACTIVE')
    .toSorted((a, b) => countDone(doneIn(b)) - countDone(doneIn(a)))
  return { done: doneIn(group), group }
}

export function countDone(done: Progress['done']): number {
  return STEPS.filter((step) => done[step]).length
}
