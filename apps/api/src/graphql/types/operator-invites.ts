import {
  acceptOperatorInvite,
  findInvite,
  type Invite,
  inviteOperator,
  listInvites,
  type NewInvite,
  revokeOperatorInvite,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { CommunityRef, OperatorRole } from '../refs.ts'
import { groupLimit, roleInput } from './role-grants.ts'

const NewOperatorInvite = builder.objectRef<NewInvite>('NewOperatorInvite').implement({
  description: 'A link that was just made.',
  fields: (t) => ({
    id: t.exposeID('id'),
    secret: t.exposeString('secret', {
      description: 'Shown this once. The link is /join/#token=<secret>; it works once, for 7 days.',
    }),
    awaitsApproval: t.exposeBoolean('awaitsApproval', {
      description: 'The link works only when a second operator has approved it.',
    }),
  }),
})

const InviteRef = builder.objectRef<Invite>('OperatorInvite').implement({
  description: 'A link to join the team that nobody has used.',
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name', { description: 'Whom it is for.' }),
    role: t.expose('role', { type: OperatorRole }),
    groupIds: t.idList(groupLimit),
    awaitsApproval: t.boolean({ resolve: ({ usable }) => !usable }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime' }),
    revokedAt: t.expose('revokedAt', { type: 'DateTime', nullable: true }),
  }),
})

const InviteConnection = connectionOf(InviteRef)

builder.objectField(CommunityRef, 'operatorInvites', (t) =>
  t.field({
    description: 'The links that are neither used, expired nor revoked. For owners.',
    type: InviteConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listInvites(core, actor, id, page),
  }),
)

builder.queryField('operatorInvite', (t) =>
  t.field({
    description: 'One unused link, by its id. For owners.',
    type: InviteRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findInvite(core, actor, id),
  }),
)

mutation('inviteOperator', {
  description: 'Makes a link with which one person can join the team.',
  input: (t) => ({
    communityId: t.id(),
    name: t.string({ description: 'Whom the link is for, as the audit log and an approver will read it.' }),
    ...roleInput(t),
  }),
  returns: NewOperatorInvite,
  run: inviteOperator,
})

mutation('revokeOperatorInvite', {
  description: 'Stops a link from working.',
  input: (t) => ({ operatorInviteId: t.id() }),
  returns: InviteRef,
  run: revokeOperatorInvite,
})

mutation('acceptOperatorInvite', {
  description: 'For an operator who is signed in. A newcomer posts to /auth/join.',
  input: (t) => ({ token: t.string() }),
  returns: CommunityRef,
  run: acceptOperatorInvite,
})
