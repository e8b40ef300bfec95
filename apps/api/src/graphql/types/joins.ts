import {
  approveJoinRequest,
  createInviteCode,
  declineJoinRequest,
  findGroups,
  findInviteCode,
  findJoinRequest,
  type InviteCode,
  type JoinRequest,
  listInviteCodes,
  listJoinRequests,
  revokeInviteCode,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation, optionalList } from '../mutation.ts'
import { CommunityRef, GroupRef } from '../refs.ts'
import { relatedAddresses, relatedGroup } from '../related.ts'

const InviteCodeStatus = builder.enumType('InviteCodeStatus', {
  description: 'Only an ACTIVE code is taken.',
  values: ['ACTIVE', 'REVOKED', 'EXPIRED', 'USED_UP'] as const,
})

const JoinStatus = builder.enumType('JoinStatus', {
  description: 'A request is WAITING for an operator, and ADDING while the bot works.',
  values: ['WAITING', 'ADDING', 'JOINED', 'DECLINED', 'FAILED'] as const,
})

const InviteCodeRef = builder.objectRef<InviteCode>('InviteCode').implement({
  description: "Whoever DMs the code to one of the community's bots asks to join its groups.",
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    code: t.exposeString('code'),
    status: t.expose('status', { type: InviteCodeStatus }),
    groups: t.field({
      description: 'In the order in which they fill.',
      type: [GroupRef],
      resolve: async ({ groupIds }, _args, { batch }) =>
        (await Promise.all(groupIds.map((id) => batch(findGroups, id)))).filter((group) => group !== undefined),
    }),
    fillTo: t.exposeInt('fillTo', { description: 'A group with this many members, bots included, counts as full.' }),
    needsApproval: t.exposeBoolean('needsApproval'),
    uses: t.exposeInt('uses', { description: 'A request that is declined or fails gives its use back.' }),
    maxUses: t.exposeInt('maxUses', { nullable: true }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
  }),
})

const JoinRequestRef = builder.objectRef<JoinRequest>('JoinRequest').implement({
  description: 'Someone who sent a bot an invite code.',
  fields: (t) => ({
    id: t.exposeID('id'),
    inboxId: t.exposeString('inboxId'),
    addresses: t.stringList({ resolve: relatedAddresses }),
    status: t.expose('status', { type: JoinStatus }),
    inviteCodeId: t.exposeID('inviteCodeId'),
    inviteCodeName: t.string({ resolve: ({ inviteCode }) => inviteCode.name }),
    group: t.field({
      description: 'Where they are being added, or were.',
      type: GroupRef,
      nullable: true,
      resolve: relatedGroup,
    }),
    remark: t.exposeString('remark', { nullable: true, description: 'Why it was held back, or has failed.' }),
    decidedBy: t.exposeString('actorName', { nullable: true }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
  }),
})

const [InviteCodeConnection, JoinRequestConnection] = [connectionOf(InviteCodeRef), connectionOf(JoinRequestRef)]

builder.objectFields(CommunityRef, (t) => ({
  inviteCodes: t.field({
    description: 'Newest first. For those who may add members.',
    type: InviteCodeConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listInviteCodes(core, actor, id, page),
  }),
  joinRequests: t.field({
    description: 'Newest first. For those who may add members.',
    type: JoinRequestConnection,
    args: { ...pageArgs, status: t.arg({ type: [JoinStatus], ...optionalList }) },
    resolve: ({ id }, request, { core, actor }) => listJoinRequests(core, actor, id, request),
  }),
}))

builder.queryFields((t) => ({
  inviteCode: t.field({
    description: 'A code by which people ask to join.',
    type: InviteCodeRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findInviteCode(core, actor, id),
  }),
  joinRequest: t.field({
    description: 'A request to join.',
    type: JoinRequestRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findJoinRequest(core, actor, id),
  }),
}))

mutation('createInviteCode', {
  description: 'Makes a code by which people can ask to join.',
  input: (t) => ({
    communityId: t.id(),
    name: t.string(),
    groupIds: t.idList({ description: 'Each asker is added to the first that has room. At most 100.' }),
    fillTo: t.int({ required: false, defaultValue: 250, description: 'How many members make a group full.' }),
    needsApproval: t.boolean({ required: false, defaultValue: false }),
    maxUses: t.int({ required: false }),
    expiresAt: t.field({ type: 'DateTime', required: false }),
  }),
  returns: InviteCodeRef,
  run: createInviteCode,
})

mutation('revokeInviteCode', {
  description: 'Stops new requests. Those that wait can still be approved.',
  input: (t) => ({ inviteCodeId: t.id() }),
  returns: InviteCodeRef,
  run: revokeInviteCode,
})

mutation('approveJoinRequest', {
  description: 'Has the bot add them, and tell them.',
  input: (t) => ({ joinRequestId: t.id() }),
  returns: JoinRequestRef,
  run: approveJoinRequest,
})

mutation('declineJoinRequest', {
  description: 'Tells them so, and gives the code its use back.',
  input: (t) => ({ joinRequestId: t.id() }),
  returns: JoinRequestRef,
  run: declineJoinRequest,
})
