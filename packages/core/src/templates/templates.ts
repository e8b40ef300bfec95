import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, visibleTo } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found } from '../errors.ts'
import type { Template as TemplateRow } from '../gen/prisma/client.ts'
import { parseInput } from '../input/parse.ts'
import { storedTerms, type Terms } from './terms.ts'

export interface Template extends Omit<TemplateRow, 'terms'> {
  terms: Terms
}

export async function findTemplate({ db }: Core, actor: Actor, id: string): Promise<Template | undefined> {
  const row = visibleTo(actor, isId(id) ? await db.template.findUnique({ where: { id } }) : null)
  return row && toTemplate(row)
}

export async function findTemplates({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Template>> {
  const rows = await db.template.findMany({ where: { id: { in: ids } } })
  return new Map(rows.filter((row) => visibleTo(actor, row)).map((row) => [row.id, toTemplate(row)]))
}

export async function namedTemplate(core: Core, actor: Actor, input: unknown): Promise<Template> {
  const { templateId } = parseInput(z.object({ templateId: z.string() }), input)
  return found(await findTemplate(core, actor, templateId), 'template')
}

export function listTemplates(
  { db }: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<Template>> {
  authorise(actor, 'community.read', communityId)
  return readPageById(page, {
    rows: ({ id, ...query }) => db.template.findMany({ where: { communityId, id }, ...query }),
    count: () => db.template.count({ where: { communityId } }),
    toNode: toTemplate,
  })
}

function toTemplate(row: TemplateRow): Template {
  return { ...row, terms: storedTerms(row.terms) }
}
