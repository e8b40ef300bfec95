import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { ID_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { idsOf, readPages } from '../database/paging-each.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { findGroups, type Group, groupsSeenBy, JOINED_OR_WAITING } from './groups.ts'

type Parent = { id: string; communityId: string }
type Pages = Map<Parent, Page<Group>>

export async function groupsOfBots(core: Core, actor: Actor, bots: Parent[], page: PageRequest): Promise<Pages> {
  const lanes = await core.db.lane.findMany({
    where: { ...JOINED_OR_WAITING, installation: { botId: idsOf(bots) }, group: seenBy(actor, bots) },
    select: { groupId: true, installation: { select: { botId: true } } },
  })
  return pagesOf(
    core,
    actor,
    bots,
    page,
    Map.groupBy(lanes, ({ installation }) => installation.botId),
  )
}

export async function groupsOfTemplates(
  core: Core,
  actor: Actor,
  templates: Parent[],
  page: PageRequest,
): Promise<Pages> {
  const attached = await core.db.governance.findMany({
    where: { templateId: idsOf(templates), group: { ...seenBy(actor, templates), lanes: { some: JOINED_OR_WAITING } } },
    select: { groupId: true, templateId: true },
  })
  return pagesOf(
    core,
    actor,
    templates,
    page,
    Map.groupBy(attached, ({ templateId }) => templateId),
  )
}

function seenBy(actor: Actor, parents: Parent[]): Prisma.GroupWhereInput {
  return { OR: Array.from(new Set(parents.map(({ communityId }) => communityId)), (id) => groupsSeenBy(actor, id)) }
}

/** The ids are paged in memory, and only the groups on a page are read. */
function pagesOf(
  core: Core,
  actor: Actor,
  parents: Parent[],
  page: PageRequest,
  links: Map<string, { groupId: string }[]>,
): Promise<Pages> {
  const all = ({ id }: Parent): string[] => [...new Set(links.get(id)?.map(({ groupId }) => groupId))].sort()
  return readPages(parents, page, {
    key: ID_KEY,
    async rows(after, take) {
      const shown = (parent: Parent): string[] =>
        all(parent)
          .filter((id) => id > (after ?? ''))
          .slice(0, take)
      const groups = await findGroups(core, actor, [...new Set(parents.flatMap(shown))])
      return (parent) => shown(parent).flatMap((id) => groups.get(id) ?? [])
    },
    keyOf: ({ id }: Group) => id,
    counts: async () => (parent) => all(parent).length,
    toNode: (group) => group,
  })
}
