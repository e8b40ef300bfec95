import type { Trigger } from '@reeve/rules'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authoriseList, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found } from '../errors.ts'
import type { Prisma, RuleMode, Rule as RuleRow } from '../gen/prisma/client.ts'
import { parseInput } from '../input/parse.ts'

export interface Rule extends Omit<RuleRow, 'trigger'> {
  trigger: Trigger
}

/** A role that is limited to groups sees the rules that cover one of them. */
export async function findRules({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Rule>> {
  const rows = await db.rule.findMany({ where: { id: { in: ids.filter(isId) } } })
  const visible = rows.filter(({ communityId, groupIds }) =>
    (groupIds.length > 0 ? groupIds : [null]).some((groupId) => may(actor, 'community.read', communityId, groupId)),
  )
  return new Map(visible.map((row) => [row.id, toRule(row)]))
}

export async function namedRule(core: Core, actor: Actor, input: unknown): Promise<Rule> {
  const { ruleId } = parseInput(z.object({ ruleId: z.string() }), input)
  return found((await findRules(core, actor, [ruleId])).get(ruleId), 'rule')
}

export function listRules(
  { db }: Core,
  actor: Actor,
  communityId: string,
  { mode, groupId, ...page }: PageRequest & { mode?: RuleMode | null | undefined; groupId?: string | null | undefined },
): Promise<Page<Rule>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const where = {
    communityId,
    mode: mode ?? undefined,
    AND: [limit ? coveringAny(limit) : {}, groupId ? coveringAny([groupId].filter(isId)) : {}],
  }
  return readPageById(page, {
    rows: ({ id, ...query }) => db.rule.findMany({ where: { ...where, id }, ...query }),
    count: () => db.rule.count({ where }),
    toNode: toRule,
  })
}

export function coveringAny(groupIds: readonly string[]): Prisma.RuleWhereInput {
  return { OR: [{ groupIds: { isEmpty: true } }, { groupIds: { hasSome: [...groupIds] } }] }
}

/** It was checked when it was written. Checking again would let a stricter release switch a rule off unasked. */
export function storedTrigger(json: Prisma.JsonValue): Trigger {
  return json as unknown as Trigger
}

export function triggerColumn({ kind, settings }: Trigger): Prisma.InputJsonObject {
  return { kind, settings: settings as Prisma.InputJsonObject }
}

function toRule(row: RuleRow): Rule {
  return { ...row, trigger: storedTrigger(row.trigger) }
}
