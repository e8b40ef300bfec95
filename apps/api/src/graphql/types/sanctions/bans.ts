import { type Ban, banMember, banMembers, listBans, unbanMember } from '@reeve/core'
import { builder, connectionOf, type InputFields, pageArgs } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { ActorRef, CommunityRef, OperationRef } from '../../refs.ts'
import { relatedAddresses } from '../../related.ts'
import { addBack, purgeSince } from './refs.ts'

const BanRef = builder.objectRef<Ban>('Ban').implement({
  description: 'A ban across the community.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "For the community's own, that of its sanction." }),
    member: t.exposeString('member', { description: 'The inbox id or address that was banned, in lower case.' }),
    inboxId: t.exposeString('inboxId', { nullable: true, description: 'Null while an address has no known inbox.' }),
    addresses: t.stringList({
      description: 'Those of the inbox, as far as Reeve knows.',
      resolve: relatedAddresses,
    }),
    reason: t.exposeString('reason'),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    source: t.exposeString('source', { nullable: true, description: 'The name of the followed community, if any.' }),
    imposedBy: t.expose('author', { type: ActorRef, nullable: true, description: 'Null on a followed list.' }),
  }),
})

const BanConnection = connectionOf(BanRef)
const Origin = builder.enumType('BanOrigin', { description: 'Whose ban it is.', values: ['OWN', 'FOLLOWED'] as const })

builder.objectField(CommunityRef, 'bans', (t) =>
  t.field({
    description: 'Those in force, newest first. A ban from one group only is among the `sanctions`.',
    type: BanConnection,
    args: {
      ...pageArgs,
      search: t.arg.string({ required: false, description: 'Part of a name, an inbox id, an address or a reason.' }),
      oldestFirst: t.arg.boolean({ required: false }),
      origin: t.arg({ type: Origin, required: false }),
    },
    resolve: ({ id }, request, { core, actor }) => listBans(core, actor, id, request),
  }),
)

const ban = (t: InputFields) => ({
  member: t.field({ type: 'MemberRef', description: 'They need not be a member, or even registered, yet.' }),
  reason: t.string({ description: 'The member is told it. At most 500 bytes.' }),
  expiresAt: t.field({ type: 'DateTime', required: false, description: 'Without it, for good.' }),
  purgeSince: t.field(purgeSince),
})

const BanInput = builder.inputType('BanInput', { description: 'One of several bans.', fields: ban })

mutation('banMember', {
  description: 'The ban holds at once, and replaces an earlier one. The operation removes them from each group.',
  input: (t) => ({ communityId: t.id(), ...ban(t) }),
  returns: OperationRef,
  run: banMember,
})

mutation('banMembers', {
  description: "Up to 10,000, with a result for each. `undoSanctionBatch` takes the operation's id.",
  input: (t) => ({ communityId: t.id(), bans: t.field({ type: [BanInput] }) }),
  returns: OperationRef,
  run: banMembers,
})

mutation('unbanMember', {
  description:
    'Lifts the ban; it does not add the member again unless asked. On a followed list, it makes an exception.',
  input: (t) => ({ communityId: t.id(), member: t.field({ type: 'MemberRef' }), addBack: t.boolean(addBack) }),
  returns: OperationRef,
  run: unbanMember,
})
