import { createBot, findBot, listBots, listGroups } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { BotRef, CommunityRef, GroupConnection } from '../refs.ts'

const InvitationPolicy = builder.enumType('InvitationPolicy', {
  description:
    'Whose invitations to a group the bot takes up. The others wait for an operator. DMs are taken up either way.',
  values: ['ASK', 'ANYONE'] as const,
})

BotRef.implement({
  description: 'An XMTP inbox whose keys Reeve holds.',
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    inboxId: t.exposeString('inboxId'),
    address: t.exposeString('address'),
    invitations: t.expose('invitations', { type: InvitationPolicy }),
    registered: t.exposeBoolean('registered', { description: 'False while the network has not confirmed it.' }),
    skippedInvitations: t.exposeInt('skippedInvitations', { description: 'Those that were unreadable or over quota.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    groups: t.field({
      type: GroupConnection,
      args: pageArgs,
      resolve: ({ id, communityId }, page, { core, actor }) =>
        listGroups(core, actor, { communityId, botId: id }, page),
    }),
  }),
})

const BotConnection = connectionOf(BotRef)

builder.objectField(CommunityRef, 'bots', (t) =>
  t.field({
    type: BotConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listBots(core, actor, id, page),
  }),
)

builder.queryField('bot', (t) =>
  t.field({
    type: BotRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findBot(core, actor, id),
  }),
)

mutation('createBot', {
  description: 'Returns once the bot is registered on the network.',
  input: (t) => ({
    communityId: t.id(),
    name: t.string(),
    invitations: t.field({ type: InvitationPolicy, required: false, defaultValue: 'ASK' }),
  }),
  returns: BotRef,
  run: createBot,
})
