import {
  createBot,
  findBot,
  findBots,
  groupsOfBots,
  handOverBot,
  type IdentityUsage,
  identityUsageOfEach,
  leaveGroup,
  listBots,
  rotateBotInstallation,
  setStandbyBot,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../builder.ts'
import { fleetOperation, giveUpControl, groupOperation, mutation } from '../mutation.ts'
import { BotRef, CommunityRef, GroupConnection } from '../refs.ts'

const InvitationPolicy = builder.enumType('InvitationPolicy', {
  description:
    'Whose invitations to a group the bot takes up. The others wait for an operator. DMs are taken up either way.',
  values: ['ASK', 'ANYONE'] as const,
})

const IdentityUsageRef = builder.objectRef<IdentityUsage>('IdentityUsage').implement({
  description: 'How much a bot has used of what XMTP allows an inbox.',
  fields: (t) => ({
    installations: t.exposeInt('installations', { description: 'XMTP allows 10.' }),
    identityUpdates: t.exposeInt('identityUpdates', { description: 'XMTP allows 256, ever. A rotation takes two.' }),
  }),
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
    identityUsage: t.field({ type: IdentityUsageRef, resolve: batched(identityUsageOfEach) }),
    standby: t.field({
      type: BotRef,
      nullable: true,
      resolve: ({ standbyBotId }, _args, { batch }) => (standbyBotId ? batch(findBots, standbyBotId) : undefined),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    groups: t.field({
      type: GroupConnection,
      args: pageArgs,
      resolve: batched(groupsOfBots),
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
    description: 'Null if there is none that you may see.',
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
    walletKey: t.string({
      required: false,
      description:
        "A private key in hex, to import. If its wallet has an inbox, the bot becomes one more of that inbox's installations.",
    }),
  }),
  returns: BotRef,
  run: createBot,
})

fleetOperation('rotateBotInstallation', rotateBotInstallation, {
  description: 'Brings a new installation into every group and DM, and then revokes the old one.',
  input: (t) => ({
    botId: t.id(),
    abandonUnreachable: t.boolean({
      required: false,
      defaultValue: false,
      description: 'Revokes the old one even if that loses the groups which the new one could not enter.',
    }),
  }),
})

fleetOperation('handOverBot', handOverBot, {
  description: "In each of the bot's groups, the other bot gets its role, and it leaves.",
  input: (t) => ({ botId: t.id(), toBotId: t.id() }),
})

fleetOperation('setStandbyBot', setStandbyBot, {
  description:
    "Makes the standby a super admin in the bot's groups, now and as it creates more. Null stops the latter.",
  input: (t) => ({ botId: t.id(), standbyBotId: t.id({ required: false }) }),
})

groupOperation('leaveGroup', leaveGroup, {
  description: "The bot steps down, asks to be removed and stops reading. A super admin's app completes the removal.",
  input: (t) => ({
    botId: t.id({ required: false, description: 'By default, the bot that acts in the group.' }),
    giveUpControl: t.boolean(giveUpControl),
  }),
})
