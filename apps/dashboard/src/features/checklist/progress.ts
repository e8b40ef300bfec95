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

export function isNeeded({ community, deployment }: ChecklistQuery, communityId: string): boolean {
  if (!community || deployment.demo?.communityId === communityId) return false
  return countDone(progressOf(community).done) < STEPS.length
}

/** Gathers pages of groups until one is governed, since the rest can then change nothing. */
export async function readUntilGoverned(
  communityId: string,
  readPage: (after: string | null) => Promise<ChecklistQuery>,
): Promise<ChecklistQuery> {
  let read = await readPage(null)
  while (read.community?.groups.pageInfo.hasNextPage && isNeeded(read, communityId)) {
    const { nodes, pageInfo } = read.community.groups
    read = await readPage(pageInfo.endCursor)
    read.community?.groups.nodes.unshift(...nodes)
  }
  return read
}
