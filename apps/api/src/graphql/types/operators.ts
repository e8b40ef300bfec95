import {
  groupLimitOf,
  listOperators,
  type Operator,
  permissionsIn,
  permissionsOf,
  type RoleChange,
  removeOperator,
  setApprovalRequired,
  setOperatorRole,
  wordsForPermission,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { fleetOperation, mutation } from '../mutation.ts'
import { CommunityRef, OperatorRole } from '../refs.ts'
import { groupLimit, roleInput } from './role-grants.ts'

const OperatorRef = builder.objectRef<Operator>('Operator').implement({
  description: 'A person who signs in, with their role in one community.',
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    email: t.exposeString('email'),
    role: t.expose('role', { type: OperatorRole }),
    groupIds: t.idList(groupLimit),
    ownsDeployment: t.exposeBoolean('ownsDeployment'),
    totpEnabled: t.exposeBoolean('totpEnabled'),
  }),
})

const OperatorConnection = connectionOf(OperatorRef)

const RoleChangeRef = builder.objectRef<RoleChange>('OperatorRoleChange').implement({
  description: 'What came of asking for another role.',
  fields: (t) => ({
    operator: t.expose('operator', { type: OperatorRef }),
    awaitsApproval: t.exposeBoolean('awaitsApproval', {
      description: 'The role changes only when a second operator has approved it.',
    }),
  }),
})

const PermissionRef = builder.objectRef<{ name: string; allows: string }>('Permission').implement({
  description: 'A row of the authorisation table.',
  fields: (t) => ({
    name: t.exposeString('name', { description: "As in `Community.permissions` and a key's `scopes`." }),
    allows: t.exposeString('allows', { description: 'Such as "send messages".' }),
  }),
})

builder.queryField('rolePermissions', (t) =>
  t.field({
    description: 'What a role may do.',
    type: [PermissionRef],
    args: { role: t.arg({ type: OperatorRole }) },
    resolve: (_root, { role }) => permissionsOf(role).map((name) => ({ name, allows: wordsForPermission(name) })),
  }),
)

builder.objectFields(CommunityRef, (t) => ({
  operators: t.field({
    description: 'The team. For owners.',
    type: OperatorConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listOperators(core, actor, id, page),
  }),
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

mutation('setOperatorRole', {
  description: "Replaces an operator's role and group limit. The last owner cannot be demoted.",
  input: (t) => ({ communityId: t.id(), operatorId: t.id(), ...roleInput(t) }),
  returns: RoleChangeRef,
  run: setOperatorRole,
})

mutation('removeOperator', {
  description: 'Also revokes the keys that act for them in this community. The last owner cannot be removed.',
  input: (t) => ({ communityId: t.id(), operatorId: t.id() }),
  returns: OperatorRef,
  run: removeOperator,
})

fleetOperation('setApprovalRequired', setApprovalRequired, {
  description: 'Turning it on holds at once. Turning it off needs approval.',
  input: (t) => ({ communityId: t.id(), required: t.boolean() }),
})
