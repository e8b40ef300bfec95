import { createCommunity, findCommunity, found, listCommunities, roleIn } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { CommunityRef, OperatorRole } from '../refs.ts'

CommunityRef.implement({
  description: 'The tenant. Nothing crosses from one to another.',
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    retentionDays: t.exposeInt('retentionDays', { description: 'How long message text is kept.' }),
    requiresApproval: t.exposeBoolean('requiresApproval', {
      description: 'Changing super admins or raising a minimum version takes a second operator.',
    }),
    viewerRole: t.field({
      type: OperatorRole,
      resolve: ({ id }, _args, { actor }) => found(roleIn(actor, id), 'community'),
    }),
  }),
})

const CommunityConnection = connectionOf(CommunityRef)

builder.queryFields((t) => ({
  community: t.field({
    description: 'Null unless you have a role in it.',
    type: CommunityRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findCommunity(core, actor, id),
  }),
  communities: t.field({
    description: 'Those in which you have a role.',
    type: CommunityConnection,
    args: pageArgs,
    resolve: (_root, page, { core, actor }) => listCommunities(core, actor, page),
  }),
}))

mutation('createCommunity', {
  description: "For the deployment's owner.",
  input: (t) => ({ name: t.string() }),
  returns: CommunityRef,
  run: createCommunity,
})
