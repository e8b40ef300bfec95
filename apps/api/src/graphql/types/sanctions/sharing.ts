import {
  type Actor,
  addBanException,
  type BanListPreview,
  type BanShare,
  type Community,
  type Core,
  type FollowedList,
  findCommunity,
  followBans,
  found,
  listBanExceptions,
  listBanShares,
  listFollowedLists,
  previewBanList,
  removeBanException,
  revokeBanShare,
  shareBans,
  unfollowBans,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { CommunityRef } from '../../refs.ts'
import { relatedAddresses } from '../../related.ts'

const NewShare = builder.objectRef<{ id: string; secret: string }>('NewBanShare').implement({
  description: '`code` is shown this once.',
  fields: (t) => ({ id: t.exposeID('id'), code: t.exposeString('secret') }),
})

const ShareRef = builder.objectRef<BanShare>('BanShare').implement({
  description: "A code by which other communities can follow this one's bans.",
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    followers: t.exposeStringList('followers', { description: 'The names of the communities that follow by it.' }),
  }),
})

const FollowRef = builder.objectRef<FollowedList>('FollowedBanList').implement({
  description: "Another community's bans, which apply here too.",
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name', { description: 'Of the community that shares it.' }),
    since: t.expose('since', { type: 'DateTime' }),
  }),
})

const ExceptionRef = builder.objectRef<{ member: string; reason: string; createdAt: Date }>('BanException').implement({
  description: "Someone to whom followed lists do not apply. The community's own bans still do.",
  fields: (t) => ({
    member: t.exposeString('member'),
    reason: t.exposeString('reason'),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
  }),
})

const Listed = builder.objectRef<BanListPreview['members'][number]>('ListedMember').implement({
  description: 'A member of this community who is on the list.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    reason: t.exposeString('reason'),
    addresses: t.stringList({
      description: 'Those of the inbox, as far as Reeve knows.',
      resolve: relatedAddresses,
    }),
    leaves: t.exposeStringList('leaves', { description: 'The names of the groups that they would be removed from.' }),
    stays: t.exposeStringList('stays', { description: 'Where they would stay, as an admin, a bot or an exception.' }),
  }),
})

const Preview = builder.objectRef<BanListPreview>('BanListPreview').implement({
  description: 'What following a list would do.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Of the community that shares it.' }),
    bans: t.exposeInt('bans', { description: 'How many it holds.' }),
    members: t.expose('members', { type: [Listed] }),
  }),
})

const ShareConnection = connectionOf(ShareRef)
const ExceptionConnection = connectionOf(ExceptionRef)

builder.objectFields(CommunityRef, (t) => ({
  banShares: t.field({
    description: 'The codes that are not revoked. For admins and owners.',
    type: ShareConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listBanShares(core, actor, id, page),
  }),
  followedBanLists: t.field({
    description: 'At most 50.',
    type: [FollowRef],
    resolve: ({ id }, _args, { core, actor }) => listFollowedLists(core, actor, id),
  }),
  banExceptions: t.field({
    description: 'Those whom followed lists spare, newest first.',
    type: ExceptionConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listBanExceptions(core, actor, id, page),
  }),
  banListPreview: t.field({
    description: 'Who would go if this community followed the list with that code.',
    type: Preview,
    args: { code: t.arg.string() },
    resolve: ({ id }, { code }, { core, actor }) => previewBanList(core, actor, id, code),
  }),
}))

type Change = (core: Core, actor: Actor, input: unknown) => Promise<{ communityId: string }>

function answeringCommunity(change: Change): (core: Core, actor: Actor, input: unknown) => Promise<Community> {
  return async (core, actor, input) => {
    const { communityId } = await change(core, actor, input)
    return found(await findCommunity(core, actor, communityId), 'community')
  }
}

mutation('shareBans', {
  description:
    "Makes a code by which other communities on this Reeve can see and follow this one's bans, with reasons.",
  input: (t) => ({ communityId: t.id(), name: t.string({ description: 'To tell the codes apart.' }) }),
  returns: NewShare,
  run: shareBans,
})

mutation('revokeBanShare', {
  description: 'Those who followed by the code stop at once.',
  input: (t) => ({ shareId: t.id() }),
  returns: ShareRef,
  run: revokeBanShare,
})

mutation('followBans', {
  description: "The list's bans apply here at once, and so do later ones. They never remove an admin or a bot.",
  input: (t) => ({ communityId: t.id(), code: t.string() }),
  returns: CommunityRef,
  run: answeringCommunity(followBans),
})

mutation('unfollowBans', {
  description: 'Its bans stop applying at once. Nobody is added back.',
  input: (t) => ({ communityId: t.id(), followId: t.id() }),
  returns: CommunityRef,
  run: answeringCommunity(unfollowBans),
})

mutation('addBanException', {
  description: 'Spares someone from all followed lists. At most 1,000.',
  input: (t) => ({
    communityId: t.id(),
    member: t.field({ type: 'MemberRef' }),
    reason: t.string({ required: false }),
  }),
  returns: CommunityRef,
  run: answeringCommunity(addBanException),
})

mutation('removeBanException', {
  description: 'Followed lists apply to them again.',
  input: (t) => ({ communityId: t.id(), member: t.field({ type: 'MemberRef' }) }),
  returns: CommunityRef,
  run: answeringCommunity(removeBanException),
})
