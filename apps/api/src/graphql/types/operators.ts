import {
  acceptOperatorInvite,
  groupLimitOf,
  inviteOperator,
  listOperators,
  type NewInvite,
  type Operator,
  permissionsIn,
  removeOperator,
  setApprovalRequired,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { fleetOperation, mutation } from '../mutation.ts'
import { CommunityRef, OperatorRole } from '../refs.ts'

const OperatorRef = builder.objectRef<Operator>('Operator').implement({
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    email: t.exposeString('email'),
    role: t.expose('role', { type: OperatorRole }),
    ownsDeployment: t.exposeBoolean('ownsDeployment'),
  }),
})

const OperatorConnection = connectionOf(OperatorRef)

const NewOperatorInvite = builder.objectRef<NewInvite>('NewOperatorInvite').implement({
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

builder.objectField(CommunityRef, 'operators', (t) =>
  t.field({
    description: 'For owners.',
    type: OperatorConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listOperators(core, actor, id, page),
  }),
)

mutation('inviteOperator', {
  input: (t) => ({
    communityId: t.id(),
    name: t.string({ description: 'Whom the link is for, as the audit log and an approver will read it.' }),
    role: t.field({ type: OperatorRole }),
  }),
  returns: NewOperatorInvite,
  run: inviteOperator,
})

mutation('acceptOperatorInvite', {
  description: 'For an operator who is signed in. A newcomer posts to /auth/join.',
  input: (t) => ({ token: t.string() }),
  returns: CommunityRef,
  run: acceptOperatorInvite,
})

mutation('removeOperator', {
  description: 'Also revokes the keys that act for them in this community.',
  input: (t) => ({ communityId: t.id(), operatorId: t.id() }),
  returns: OperatorRef,
  run: removeOperator,
})

fleetOperation('setApprovalRequired', setApprovalRequired, {
  description: 'Turning it on holds at once. Turning it off needs approval.',
  input: (t) => ({ communityId: t.id(), required: t.boolean() }),
})

builder.objectFields(CommunityRef, (t) => ({
  permissions: t.stringList({
    description: 'What the caller may do here, such as `cases.work`.',
    resolve: ({ id }, _args, { actor }) => permissionsIn(actor, id),
  }),
  viewerGroupIds: t.idList({
    nullable: true,
    description: "The groups to which the caller's role is limited. Null for the whole community.",
    resolve: ({ id }, _args, { actor }) => groupLimitOf(actor, id),
  }),
}))
