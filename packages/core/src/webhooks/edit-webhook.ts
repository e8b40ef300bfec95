import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { type AuditEvent, appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { DAY_SECONDS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import { quoted, text, withDefault } from '../input/fields.ts'
import { removeOnce, runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { isPlainlyPrivate, NOT_PUBLIC } from './addresses.ts'
import { WEBHOOK_EVENTS } from './events.ts'
import { newSecret } from './secrets.ts'
import { namedWebhook, nameOf, type Webhook } from './webhooks.ts'

const MAX_WEBHOOKS = 20

const url = text(2048)
  .transform((given) => URL.parse(given))
  .refine((parsed) => /^https?:$/.test(parsed?.protocol ?? ''), 'must be an http:// or https:// address')
  .refine((parsed) => !parsed?.username && !parsed?.password, 'must not hold a user name or password')
  .transform((parsed) => String(parsed))

const events = z
  .array(
    z.string().refine((name) => WEBHOOK_EVENTS.includes(name), {
      error: ({ input }) => `${quoted(input)} is no event. webhookEvents lists them`,
    }),
  )
  .transform((names) => [...new Set(names)].sort())

const newWebhook = z.object({
  communityId: z.string(),
  url,
  events: withDefault(events, []),
  includeText: withDefault(z.boolean(), false),
})

export async function createWebhook(core: Core, actor: Actor, input: unknown): Promise<{ id: string; secret: string }> {
  const { communityId } = parseInput(newWebhook.pick({ communityId: true }), input)
  await requireCommunity(core, actor, communityId, 'webhooks.manage')
  const given = parseInput(newWebhook, input)
  requireAllowed(core, actor, given)

  let secret = ''
  const { id, repeated } = await runOnce(core, actor, {
    name: 'createWebhook',
    input,
    prepare: async (id) => async (tx) => {
      const { shown, sealed } = newSecret(core, id)
      secret = shown
      // The audit log's lock also makes the count below exact.
      await audit(
        core,
        tx,
        actor,
        { id, communityId },
        'webhook.created',
        `Created ${nameOf(given)}${textNote(given)}.`,
      )
      if ((await tx.webhook.count({ where: { communityId } })) >= MAX_WEBHOOKS) {
        throw new ReeveError('LIMIT_EXCEEDED', `A community can have at most ${MAX_WEBHOOKS} webhooks.`)
      }
      await tx.webhook.create({ data: { id, ...given, secret: sealed } })
    },
  })
  if (repeated) throw shownAlready(id)
  return { id, secret }
}

const edits = z.object({
  url: url.nullish(),
  events: events.nullish(),
  includeText: z.boolean().nullish(),
  enabled: z.boolean().nullish(),
})

export async function updateWebhook(core: Core, actor: Actor, input: unknown): Promise<Webhook> {
  const webhook = await namedWebhook(core, actor, input)
  const given = parseInput(edits, input)
  const data = {
    url: given.url ?? undefined,
    events: given.events ?? undefined,
    includeText: given.includeText ?? undefined,
    enabled: given.enabled ?? undefined,
    disabledBecause: given.enabled ? null : undefined,
  }
  const after = { ...webhook, url: data.url ?? webhook.url, includeText: data.includeText ?? webhook.includeText }
  if (data.url || data.includeText || data.enabled) requireAllowed(core, actor, after)

  await runOnce(core, actor, {
    name: 'updateWebhook',
    input,
    resultId: webhook.id,
    prepare: async (id) => async (tx) => {
      await tx.webhook.updateMany({ where: { id }, data })
      const verb = data.enabled === !webhook.enabled ? `Turned ${data.enabled ? 'on' : 'off'}` : 'Changed'
      await audit(core, tx, actor, webhook, 'webhook.updated', `${verb} ${nameOf(after)}${textNote(after)}.`)
    },
  })
  return namedWebhook(core, actor, input)
}

const overlapSeconds = z
  .int()
  .min(0, 'must not be negative')
  .max(30 * DAY_SECONDS, 'must be at most 30 days')

export async function rotateWebhookSecret(
  core: Core,
  actor: Actor,
  input: unknown,
): Promise<{ id: string; secret: string }> {
  const webhook = await namedWebhook(core, actor, input)
  const given = parseInput(z.object({ overlapSeconds: withDefault(overlapSeconds, DAY_SECONDS) }), input)
  const { shown, sealed } = newSecret(core, webhook.id)

  const { id, repeated } = await runOnce(core, actor, {
    name: 'rotateWebhookSecret',
    input,
    resultId: webhook.id,
    prepare: async (id) => async (tx) => {
      const until = new Date(Date.now() + given.overlapSeconds * 1000)
      await tx.$executeRaw`
        UPDATE "Webhook" SET "previousSecret" = secret, "previousSecretUntil" = ${until}, secret = ${sealed}
        WHERE id = ${id}`
      await audit(core, tx, actor, webhook, 'webhook.secret_rotated', `Replaced the secret of ${nameOf(webhook)}.`)
    },
  })
  if (repeated) throw shownAlready(id)
  return { id, secret: shown }
}

export function deleteWebhook(core: Core, actor: Actor, input: unknown): Promise<Webhook> {
  return removeOnce(core, actor, {
    name: 'deleteWebhook',
    input,
    find: () => namedWebhook(core, actor, input),
    async remove(tx, webhook) {
      if ((await tx.webhook.count({ where: { id: webhook.id } })) === 0) return
      // Whoever posts an event holds the audit log's lock and then needs this row, so the order is the same here.
      await audit(core, tx, actor, webhook, 'webhook.deleted', `Deleted ${nameOf(webhook)}.`)
      await tx.webhook.deleteMany({ where: { id: webhook.id } })
    },
  })
}

/** A key that may not read flagged messages may not have them sent anywhere either. */
function requireAllowed(core: Core, actor: Actor, webhook: Pick<Webhook, 'communityId' | 'url' | 'includeText'>): void {
  if (webhook.includeText) authorise(actor, 'cases.work', webhook.communityId)
  if (!core.webhooksAllowPrivate && isPlainlyPrivate(new URL(webhook.url))) {
    throw new ReeveError('BAD_INPUT', `url: ${NOT_PUBLIC}.`)
  }
}

function audit(
  core: Core,
  tx: Transaction,
  author: Actor,
  { id: subject, communityId }: Pick<Webhook, 'id' | 'communityId'>,
  action: AuditEvent['action'],
  summary: string,
): Promise<void> {
  return appendAudit(core, tx, communityId, [{ author, action, subject, summary }])
}

function textNote({ includeText }: Pick<Webhook, 'includeText'>): string {
  return includeText ? ', which includes message text' : ''
}

function shownAlready(id: string): ReeveError {
  return new ReeveError(
    'ALREADY_DONE',
    `This request already made a secret for the webhook ${id}. It is shown only once.`,
  )
}
