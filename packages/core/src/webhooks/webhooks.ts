import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found } from '../errors.ts'
import type { Webhook as WebhookRow } from '../gen/prisma/client.ts'
import { parseInput } from '../input/parse.ts'

export type Webhook = Omit<WebhookRow, 'secret' | 'previousSecret'>

const WITHOUT_SECRETS = { omit: { secret: true, previousSecret: true } } as const

export async function findWebhook({ db }: Core, actor: Actor, id: string): Promise<Webhook | undefined> {
  const webhook = isId(id) ? await db.webhook.findUnique({ where: { id }, ...WITHOUT_SECRETS }) : null
  if (!webhook || !may(actor, 'community.enter', webhook.communityId)) return undefined
  authorise(actor, 'webhooks.manage', webhook.communityId)
  return webhook
}

export async function findWebhooks({ db }: Core, actor: Actor, ids: string[]): Promise<Map<string, Webhook>> {
  const rows = await db.webhook.findMany({ where: { id: { in: ids } }, ...WITHOUT_SECRETS })
  return new Map(rows.filter((row) => may(actor, 'webhooks.manage', row.communityId)).map((row) => [row.id, row]))
}

export async function namedWebhook(core: Core, actor: Actor, input: unknown): Promise<Webhook> {
  const { webhookId } = parseInput(z.object({ webhookId: z.string() }), input)
  return found(await findWebhook(core, actor, webhookId), 'webhook')
}

export function listWebhooks(
  { db }: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<Webhook>> {
  authorise(actor, 'webhooks.manage', communityId)
  return readPageById(page, {
    rows: ({ id, ...query }) => db.webhook.findMany({ where: { communityId, id }, ...query, ...WITHOUT_SECRETS }),
    count: () => db.webhook.count({ where: { communityId } }),
    toNode: (webhook: Webhook) => webhook,
  })
}

/** The rest of a URL may be a secret, and admins read the audit log. */
export function nameOf({ url }: { url: string }): string {
  return `the webhook to ${new URL(url).host}`
}
