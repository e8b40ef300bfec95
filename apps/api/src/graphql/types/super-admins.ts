import { listSuperAdmins, type RoleHolder, rotateSuperAdmin, rotateSuperAdminInGroups } from '@reeve/core'
import { builder, type InputFields } from '../builder.ts'
import { fleetOperation, giveUpControl, groupOperation, optionalList } from '../mutation.ts'
import { BotRef, CommunityRef, GroupRef } from '../refs.ts'

export const PersonInGroups = builder.objectRef<RoleHolder>('PersonInGroups').implement({
  description: 'An inbox, and the groups in which it is of concern.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    addresses: t.exposeStringList('addresses'),
    bot: t.expose('bot', { type: BotRef, nullable: true }),
    groupCount: t.int({ resolve: ({ groups }) => groups.length }),
    groups: t.expose('groups', { type: [GroupRef] }),
  }),
})

builder.objectField(CommunityRef, 'superAdmins', (t) =>
  t.field({
    description: 'Everyone who holds the role in any group, with those groups.',
    type: [PersonInGroups],
    resolve: ({ id }, _args, { core, actor }) => listSuperAdmins(core, actor, id),
  }),
)

const rotation = (t: InputFields) => ({
  from: t.field({ type: 'MemberRef' }),
  to: t.field({ type: 'MemberRef' }),
  giveUpControl: t.boolean(giveUpControl),
})

groupOperation('rotateSuperAdmin', rotateSuperAdmin, {
  description: 'Adds `to` if absent, promotes them, and only then demotes `from`.',
  input: rotation,
})

fleetOperation('rotateSuperAdminInGroups', rotateSuperAdminInGroups, {
  description: 'The same in every group where `from` holds the role, or in those of them that are named.',
  input: (t) => ({
    communityId: t.id(),
    ...rotation(t),
    groupIds: t.idList(optionalList),
    startAt: t.field({ type: 'DateTime', required: false }),
    successorMustAnswer: t.boolean({
      required: false,
      defaultValue: false,
      description: 'A bot first writes to `to`, and nothing changes unless they answer within 7 days.',
    }),
  }),
})
