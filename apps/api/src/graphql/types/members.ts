import { addMembers, listMembers, type Member, removeMembers, rotateSuperAdmin, setRole } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { groupOperation } from '../mutation.ts'
import { BotRef, GroupRef, Role } from '../refs.ts'

const MemberRef = builder.objectRef<Member>('Member').implement({
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    role: t.expose('role', { type: Role }),
    addresses: t.exposeStringList('addresses'),
    devices: t.exposeInt('devices', { description: 'How many of their devices are in the group.' }),
    bot: t.expose('bot', { type: BotRef, nullable: true, description: "Set for one of this community's bots." }),
    joinedAt: t.expose('joinedAt', { type: 'DateTime', description: 'Or when the bot joined, if that was later.' }),
  }),
})

const MemberConnection = connectionOf(MemberRef)

builder.objectField(GroupRef, 'members', (t) =>
  t.field({
    description: 'Super admins first, then admins.',
    type: MemberConnection,
    args: { ...pageArgs, role: t.arg({ type: Role, required: false }) },
    resolve: (group, request, { core, actor }) => listMembers(core, actor, group, request),
  }),
)

const giveUpControl = {
  required: false,
  defaultValue: false,
  description: "Confirms a change after which none of the community's bots is a super admin.",
} as const

groupOperation('addMembers', addMembers, { input: (t) => ({ members: t.field({ type: ['MemberRef'] }) }) })

groupOperation('removeMembers', removeMembers, {
  description: 'Clears their roles too.',
  input: (t) => ({ members: t.field({ type: ['MemberRef'] }) }),
})

groupOperation('setRole', setRole, {
  input: (t) => ({
    member: t.field({ type: 'MemberRef' }),
    role: t.field({ type: Role }),
    giveUpControl: t.boolean(giveUpControl),
  }),
})

groupOperation('rotateSuperAdmin', rotateSuperAdmin, {
  description: 'Adds `to` if absent, promotes them, and only then demotes `from`.',
  input: (t) => ({
    from: t.field({ type: 'MemberRef' }),
    to: t.field({ type: 'MemberRef' }),
    giveUpControl: t.boolean(giveUpControl),
  }),
})
