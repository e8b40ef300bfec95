import {
  findSanctionBatch,
  findSanctions,
  imposeSanction,
  listSanctions,
  lockdownsOf,
  type PurgePreview,
  previewPurge,
  progressOfSanctions,
  type SanctionProgress,
  UNTOUCHED,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../../builder.ts'
import { mutation, optionalList } from '../../mutation.ts'
import { ActorRef, CommunityRef, GroupRef } from '../../refs.ts'
import { relatedAddresses, relatedGroup } from '../../related.ts'
import { purgeSince, SanctionBatchRef, SanctionKind, SanctionRef } from './refs.ts'

const Status = builder.enumType('SanctionStatus', {
  description:
    'GIVEN is for a deletion, warning or removal, which does not last. REPLACED: a later one took its place.',
  values: ['IN_FORCE', 'GIVEN', 'EXPIRED', 'UNDONE', 'REPLACED'] as const,
})

const Progress = builder.objectRef<SanctionProgress>('SanctionProgress').implement({
  description: 'How far the bot has come with a sanction.',
  fields: (t) => ({
    deletedMessages: t.exposeInt('deletedMessages', { description: 'Read back from the network.' }),
    removals: t.exposeInt('removals', { description: 'How often it has removed the member from a group.' }),
    pending: t.exposeInt('pending', { description: 'Deletions and removals that are under way.' }),
    problems: t.exposeStringList('problems', { description: 'Up to 5 reasons why a part could not be done.' }),
  }),
})

SanctionRef.implement({
  description: 'Something that a moderator or a rule did about a member or a group.',
  fields: (t) => ({
    id: t.exposeID('id'),
    kind: t.expose('kind', { type: SanctionKind }),
    status: t.expose('status', { type: Status }),
    member: t.exposeString('member', { nullable: true, description: 'An inbox id or address. Null for a lockdown.' }),
    inboxId: t.exposeString('inboxId', { nullable: true }),
    addresses: t.stringList({
      description: 'Those of the inbox, as far as Reeve knows.',
      resolve: relatedAddresses,
    }),
    group: t.field({
      type: GroupRef,
      nullable: true,
      description: 'Where it happened.',
      resolve: relatedGroup,
    }),
    communityWide: t.exposeBoolean('communityWide', { description: 'Otherwise it holds only in its group.' }),
    reason: t.exposeString('reason'),
    imposedBy: t.expose('author', { type: ActorRef }),
    byLadder: t.boolean({ description: 'A strike led to it.', resolve: ({ strikeId }) => strikeId !== null }),
    batchId: t.exposeID('batchId', { description: 'Shared by the sanctions of one request.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true }),
    endedAt: t.expose('endedAt', { type: 'DateTime', nullable: true }),
    undoneBy: t.exposeString('undoneBy', { nullable: true }),
    progress: t.field({
      type: Progress,
      resolve: async ({ id }, _args, { batch }) => (await batch(progressOfSanctions, id)) ?? UNTOUCHED,
    }),
  }),
})

const SanctionConnection = connectionOf(SanctionRef)

SanctionBatchRef.implement({
  description: 'The sanctions of one request, with what the ladder added. They can be undone together.',
  fields: (t) => ({
    id: t.exposeID('id'),
    sanctions: t.field({
      description: 'Newest first.',
      type: SanctionConnection,
      args: pageArgs,
      resolve: ({ id: batchId, communityId }, page, { core, actor }) =>
        listSanctions(core, actor, communityId, { ...page, batchId }),
    }),
  }),
})

const Purge = builder.objectRef<PurgePreview>('PurgePreview').implement({
  description: "A member's messages that are not deleted yet.",
  fields: (t) => ({
    deletable: t.exposeInt('deletable'),
    undeletable: t.exposeInt('undeletable'),
    problems: t.exposeStringList('problems', { description: 'Up to 5 reasons why some cannot be deleted.' }),
  }),
})

builder.objectFields(CommunityRef, (t) => ({
  sanctions: t.field({
    description: 'The history of sanctions, newest first.',
    type: SanctionConnection,
    args: {
      ...pageArgs,
      member: t.arg({ type: 'MemberRef', required: false }),
      groupId: t.arg.id({ required: false }),
      kinds: t.arg({ type: [SanctionKind], ...optionalList }),
      search: t.arg.string({
        required: false,
        description: "Part of a reason or of the member's or moderator's name, or a whole inbox id or address.",
      }),
      oldestFirst: t.arg.boolean({ required: false }),
      caseId: t.arg.id({ required: false }),
      inForce: t.arg.boolean({ required: false, description: 'True leaves out all that is over.' }),
    },
    resolve: ({ id }, filter, { core, actor }) => listSanctions(core, actor, id, filter),
  }),
  purgePreview: t.field({
    description: 'What `purgeSince` would delete.',
    type: Purge,
    args: {
      member: t.arg({ type: 'MemberRef' }),
      since: t.arg({ type: 'DateTime' }),
      groupId: t.arg.id({ required: false }),
    },
    resolve: ({ id }, args, { core, actor }) => previewPurge(core, actor, id, args),
  }),
}))

builder.objectField(GroupRef, 'lockdown', (t) =>
  t.field({
    description: 'The lockdown in force. Undoing it lifts it.',
    type: SanctionRef,
    nullable: true,
    resolve: ({ id }, _args, { batch }) => batch(lockdownsOf, id),
  }),
)

builder.queryFields((t) => ({
  sanction: t.field({
    description: 'A sanction by its id.',
    type: SanctionRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { batch }) => batch(findSanctions, id),
  }),
  sanctionBatch: t.field({
    description: 'A batch by its id. That of `banMember` and `banMembers` has the id of their operation.',
    type: SanctionBatchRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findSanctionBatch(core, actor, id),
  }),
}))

mutation('imposeSanction', {
  description:
    'Deletes, warns, strikes, mutes, removes, bans or locks down. The batch is empty if that already holds. ' +
    'It can be refused with EXEMPT or NOT_DELETABLE.',
  input: (t) => ({
    communityId: t.id(),
    kind: t.field({ type: SanctionKind }),
    member: t.field({
      type: 'MemberRef',
      required: false,
      description: 'For a message, its sender. None for a lockdown.',
    }),
    groupId: t.id({ required: false, description: 'Keeps it to this group. Otherwise it covers the community.' }),
    messageId: t.string({ required: false, description: 'The message to DELETE.' }),
    reason: t.string({ required: false, description: 'The member is told it. At most 500 bytes.' }),
    expiresAt: t.field({
      type: 'DateTime',
      required: false,
      description: "By default an hour for a mute or lockdown, the ladder's time for a strike, and never for a ban.",
    }),
    purgeSince: t.field(purgeSince),
  }),
  returns: SanctionBatchRef,
  run: imposeSanction,
})
