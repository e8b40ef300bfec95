import { createGroup, findGroup, GROUP_SORTS, isCustomField, listGroups, STORED_ROLES, updateGroup } from '@reeve/core'
import { asInboxId, disappearsAfterMs, FIELDS, roleOf } from '@reeve/engine'
import { builder, pageArgs } from '../builder.ts'
import { groupOperation, mutation, optionalList } from '../mutation.ts'
import { BotRef, CommunityRef, GroupConnection, GroupRef, OperationRef, Preset, Role } from '../refs.ts'
import { relatedCommunity } from '../related.ts'

const GroupStatus = builder.enumType('GroupStatus', {
  description: 'Where the bot stands in a group. It can act only while ACTIVE.',
  values: ['INVITED', 'ACTIVE', 'PAUSED', 'FORKED', 'REMOVED'] as const,
})

const GroupSort = builder.enumType('GroupSort', { description: 'What groups are listed by.', values: GROUP_SORTS })

const CustomField = builder.objectRef<[string, string]>('CustomField').implement({
  description: "A metadata field that is not one of XMTP's own. `setPolicies` gives it a policy.",
  fields: (t) => ({
    field: t.string({ resolve: ([field]) => field }),
    value: t.string({ resolve: ([, value]) => value }),
  }),
})

const CustomFieldInput = builder.inputType('CustomFieldInput', {
  description: 'A metadata field to set.',
  fields: (t) => ({ field: t.string(), value: t.string({ description: 'At most 8,192 bytes.' }) }),
})

GroupRef.implement({
  description: 'An XMTP group as its community sees it, however many of its bots are in it.',
  fields: (t) => ({
    id: t.exposeID('id'),
    conversationId: t.exposeString('conversationId', { description: 'The XMTP group id in hex, as clients see it.' }),
    community: t.field({ type: CommunityRef, resolve: relatedCommunity }),
    name: t.string({ resolve: ({ state }) => state.attributes.get(FIELDS.name) ?? '' }),
    description: t.string({ resolve: ({ state }) => state.attributes.get(FIELDS.description) ?? '' }),
    imageUrl: t.string({
      description: 'Reeve never fetches it.',
      resolve: ({ state }) => state.attributes.get(FIELDS.imageUrl) ?? '',
    }),
    appData: t.string({ resolve: ({ state }) => state.attributes.get(FIELDS.appData) ?? '' }),
    disappearAfterSeconds: t.float({
      nullable: true,
      description: 'Null unless messages disappear.',
      resolve({ state }) {
        const ms = disappearsAfterMs(state)
        return ms && ms / 1000
      },
    }),
    customFields: t.field({
      type: [CustomField],
      resolve: ({ state }) => [...state.attributes].filter(([field]) => isCustomField(field)).sort(),
    }),
    status: t.expose('status', {
      type: GroupStatus,
      description: 'Status and epoch are those of the installation that acts for the community here.',
    }),
    pausedFor: t.exposeString('pausedFor', {
      nullable: true,
      description: 'The version that the group demands, while the bot is paused.',
    }),
    epoch: t.exposeString('epoch', { description: 'Decimal digits.' }),
    epochAuthenticator: t.exposeString('epochAuthenticator', {
      description: 'In hex. Members who have the same one agree on everything about this epoch.',
    }),
    bot: t.expose('bot', { type: BotRef, description: 'The bot that acts for the community here.' }),
    botRole: t.field({ type: Role, resolve: ({ state, bot }) => STORED_ROLES[roleOf(state, asInboxId(bot.inboxId))] }),
    skippedMessages: t.exposeInt('skippedMessages', {
      description: 'How often bytes on the network could not be read.',
    }),
    mayBeForked: t.exposeBoolean('mayBeForked', {
      description: 'Something suggests that the bot has missed a commit. `forkHealth` says what.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
  }),
})

builder.objectField(CommunityRef, 'groups', (t) =>
  t.field({
    type: GroupConnection,
    args: {
      ...pageArgs,
      search: t.arg.string({ required: false, description: 'Part of the name, or a whole id.' }),
      sort: t.arg({ type: GroupSort, required: false, defaultValue: 'CREATED' }),
      descending: t.arg.boolean({ required: false }),
    },
    resolve: ({ id }, request, { core, actor }) => listGroups(core, actor, id, request),
  }),
)

builder.queryField('group', (t) =>
  t.field({
    description: "By Reeve's id, not the XMTP one. Null if there is none that you may see.",
    type: GroupRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findGroup(core, actor, id),
  }),
)

mutation('createGroup', {
  description: "The bot creates it, as its super admin. The operation's `group` is the new one.",
  input: (t) => ({
    botId: t.id(),
    name: t.string({ description: 'At most 100 bytes.' }),
    preset: t.field({ type: Preset, required: false, defaultValue: 'ADMINS_ONLY' }),
    members: t.field({ type: ['MemberRef'], ...optionalList, defaultValue: [] }),
  }),
  returns: OperationRef,
  run: createGroup,
})

groupOperation('updateGroup', updateGroup, {
  description: 'What is left out stays.',
  input: (t) => ({
    name: t.string({ required: false, description: 'At most 100 bytes.' }),
    description: t.string({ required: false, description: 'At most 1,000 bytes.' }),
    imageUrl: t.string({ required: false, description: 'At most 2,048 bytes.' }),
    appData: t.string({ required: false, description: 'At most 8,192 bytes.' }),
    disappearAfterSeconds: t.int({ required: false, description: 'At most a year; 0 turns it off.' }),
    customFields: t.field({ type: [CustomFieldInput], ...optionalList }),
  }),
})
