import {
  type Attempt,
  createWebhook,
  type Delivery,
  deleteWebhook,
  deliveriesOfEach,
  findDelivery,
  findWebhook,
  findWebhooks,
  found,
  latestDeliveriesOf,
  listWebhooks,
  payloadsOf,
  redeliverFailedWebhookEvents,
  redeliverWebhookEvent,
  rotateWebhookSecret,
  testWebhook,
  updateWebhook,
  WEBHOOK_EVENTS,
  type Webhook,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation, optionalList } from '../mutation.ts'
import { CommunityRef } from '../refs.ts'
import { relatedCommunity } from '../related.ts'
import { NewSecret } from './api-keys.ts'

const WebhookRef = builder.objectRef<Webhook>('Webhook')

const DeliveryStatus = builder.enumType('WebhookDeliveryStatus', {
  description: 'FAILED: Reeve has given up, after about three days or an answer of 410.',
  values: ['PENDING', 'DELIVERED', 'FAILED'] as const,
})

const AttemptRef = builder.objectRef<Attempt>('WebhookAttempt').implement({
  description: 'One request to a receiver.',
  fields: (t) => ({
    at: t.field({ type: 'DateTime', resolve: ({ at }) => new Date(at) }),
    durationMs: t.exposeInt('durationMs'),
    httpStatus: t.exposeInt('httpStatus', { nullable: true, description: 'Null if no answer came.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why it does not count as delivered.' }),
  }),
})

const DeliveryRef = builder.objectRef<Delivery>('WebhookDelivery').implement({
  description: 'One event on its way to one webhook. It is kept for 30 days.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The webhook-id header, the same in every attempt.' }),
    webhook: t.field({
      type: WebhookRef,
      resolve: async ({ webhookId }, _args, { batch }) => found(await batch(findWebhooks, webhookId), 'webhook'),
    }),
    event: t.exposeString('event'),
    status: t.expose('status', { type: DeliveryStatus }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    nextAttemptAt: t.expose('dueAt', { type: 'DateTime', nullable: true }),
    attempts: t.expose('attempts', { type: [AttemptRef], description: 'The latest 20, oldest first.' }),
    payload: t.string({
      description: 'The body, in JSON, without any message text.',
      resolve: async (delivery, _args, { batch }) => found(await batch(payloadsOf, delivery), 'delivery'),
    }),
  }),
})

const DeliveryConnection = connectionOf(DeliveryRef)

WebhookRef.implement({
  description: "An address to which Reeve posts a community's events, signed to the Standard Webhooks spec.",
  fields: (t) => ({
    id: t.exposeID('id'),
    community: t.field({ type: CommunityRef, resolve: relatedCommunity }),
    url: t.exposeString('url'),
    events: t.exposeStringList('events', { description: 'Empty for all.' }),
    includeText: t.exposeBoolean('includeText'),
    enabled: t.exposeBoolean('enabled'),
    disabledBecause: t.exposeString('disabledBecause', { nullable: true, description: 'Set if Reeve turned it off.' }),
    previousSecretUntil: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'Set while the secret from before a rotation still signs too.',
      resolve: ({ previousSecretUntil: until }) => (until && until > new Date() ? until : undefined),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    latestDelivery: t.field({
      type: DeliveryRef,
      nullable: true,
      resolve: (webhook, _args, { batch }) => batch(latestDeliveriesOf, webhook),
    }),
    deliveries: t.field({
      description: 'Newest first.',
      type: DeliveryConnection,
      args: {
        ...pageArgs,
        status: t.arg({ type: DeliveryStatus, required: false }),
        event: t.arg.string({ required: false }),
      },
      resolve: batched(deliveriesOfEach),
    }),
  }),
})

const WebhookConnection = connectionOf(WebhookRef)

builder.objectField(CommunityRef, 'webhooks', (t) =>
  t.field({
    description: 'For owners.',
    type: WebhookConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listWebhooks(core, actor, id, page),
  }),
)

builder.queryFields((t) => ({
  webhook: t.field({
    description: 'For owners.',
    type: WebhookRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findWebhook(core, actor, id),
  }),
  webhookDelivery: t.field({
    description: 'For owners.',
    type: DeliveryRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findDelivery(core, actor, id),
  }),
  webhookEvents: t.stringList({ description: 'The events that a webhook can take.', resolve: () => WEBHOOK_EVENTS }),
}))

const TEXT = 'Events about a case then carry the flagged message, for as long as Reeve keeps its text.'

mutation('createWebhook', {
  description: 'Private addresses need REEVE_WEBHOOKS_ALLOW_PRIVATE=true. A community can have 20.',
  input: (t) => ({
    communityId: t.id(),
    url: t.string(),
    events: t.stringList({ ...optionalList, description: 'Without any, all are sent.' }),
    includeText: t.boolean({ required: false, defaultValue: false, description: TEXT }),
  }),
  returns: NewSecret,
  run: createWebhook,
})

mutation('updateWebhook', {
  description: 'What is left out stays.',
  input: (t) => ({
    webhookId: t.id(),
    url: t.string({ required: false }),
    events: t.stringList({ ...optionalList, description: 'Empty for all.' }),
    includeText: t.boolean({ required: false, description: TEXT }),
    enabled: t.boolean({ required: false, description: 'While it is off, new events are not kept for it.' }),
  }),
  returns: WebhookRef,
  run: updateWebhook,
})

mutation('rotateWebhookSecret', {
  description: 'Makes a new secret. For a while, events are signed with the old one too.',
  input: (t) => ({
    webhookId: t.id(),
    overlapSeconds: t.int({ required: false, defaultValue: 86_400, description: 'Give 0 if the old one has leaked.' }),
  }),
  returns: NewSecret,
  run: rotateWebhookSecret,
})

mutation('deleteWebhook', {
  description: 'Its delivery log goes with it.',
  input: (t) => ({ webhookId: t.id() }),
  returns: WebhookRef,
  run: deleteWebhook,
})

mutation('testWebhook', {
  description: 'Sends it a webhook.tested event.',
  input: (t) => ({ webhookId: t.id() }),
  returns: DeliveryRef,
  run: testWebhook,
})

mutation('redeliverWebhookEvent', {
  description: 'Sends an event again now, under the same id, and with retries.',
  input: (t) => ({ webhookDeliveryId: t.id() }),
  returns: DeliveryRef,
  run: redeliverWebhookEvent,
})

mutation('redeliverFailedWebhookEvents', {
  description: 'The same for each event that has failed, whether or not Reeve has given up on it.',
  input: (t) => ({ webhookId: t.id() }),
  returns: WebhookRef,
  run: redeliverFailedWebhookEvents,
})
