import { addMembers, found, type Member, membersOfEach, pageOfMembers, removeMembers, setRole } from '@reeve/core'
import { builder, connectionOf, type InputFields, pageArgs } from '../builder.ts'
import { giveUpControl, groupOperation } from '../mutation.ts'
import { BotRef, GroupRef, Role } from '../refs.ts'

const MemberRef = builder.objectRef<Member>('Member').implement({
  description: 'An inbox in a group or a roster.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    role: t.expose('role', { type: Role }),
    addresses: t.exposeStringList('addresses'),
    devices: t.exposeInt('devices', { description: 'How many of their devices are in the group.' }),
    bot: t.expose('bot', { type: BotRef, nullable: true, description: "Set for one of this community's bots." }),
    joinedAt: t.expose('joinedAt', { type: 'DateTime', description: 'Or when the bot joined, if that was later.' }),
  }),
})

export const MemberConnection = connectionOf(MemberRef)

builder.objectField(GroupRef, 'members', (t) =>
  t.field({
    description: 'Super admins first, then admins.',
    type: MemberConnection,
    args: {
      ...pageArgs,
      role: t.arg({ type: Role, required: false }),
      search: t.arg.string({ required: false, description: 'Part of an inbox id or a wallet address.' }),
    },
    resolve: async (group, request, { batch }) =>
      pageOfMembers(found(await batch(membersOfEach, group), 'group'), request),
  }),
)

const membersInput = (t: InputFields) => ({
  members: t.field({ type: ['MemberRef'] }),
  minVersion: t.string({ required: false, description: 'Raises the minimum version in the same commit.' }),
})

groupOperation('addMembers', addMembers, {
  description: 'Adds each with all of their devices. One who cannot be added does not stop the others.',
  input: membersInput,
})

groupOperation('removeMembers', removeMembers, { description: 'Clears their roles too.', input: membersInput })

groupOperation('setRole', setRole, {
  description: 'Makes a member a plain member, an admin or a super admin.',
  input: (t) => ({
    member: t.field({ type: 'MemberRef' }),
    role: t.field({ type: Role }),
    giveUpControl: t.boolean(giveUpControl),
  }),
})
