import {
  createLinkCode,
  findLinkedInbox,
  type LinkCode,
  type LinkedInbox,
  listLinkedInboxes,
  operatorNamesOf,
  unlinkInbox,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { CommunityRef } from '../refs.ts'
import { relatedAddresses } from '../related.ts'

const LinkedInboxRef = builder.objectRef<LinkedInbox>('LinkedInbox').implement({
  description: "An inbox that an operator has proved to be theirs. Its chat commands act with that operator's role.",
  fields: (t) => ({
    id: t.exposeID('id'),
    inboxId: t.exposeString('inboxId'),
    addresses: t.stringList({ resolve: relatedAddresses }),
    operatorName: t.string({
      nullable: true,
      resolve: ({ operatorId }, _args, { batch }) => batch(operatorNamesOf, operatorId),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
  }),
})

const LinkCodeRef = builder.objectRef<LinkCode>('LinkCode').implement({
  description: '`code` is shown this once.',
  fields: (t) => ({ code: t.exposeString('code'), expiresAt: t.expose('expiresAt', { type: 'DateTime' }) }),
})

const LinkedInboxConnection = connectionOf(LinkedInboxRef)

builder.objectField(CommunityRef, 'linkedInboxes', (t) =>
  t.field({
    description: "Your own. An owner sees everyone's.",
    type: LinkedInboxConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listLinkedInboxes(core, actor, id, page),
  }),
)

builder.queryField('linkedInbox', (t) =>
  t.field({
    description: 'An inbox that is linked to an operator.',
    type: LinkedInboxRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findLinkedInbox(core, actor, id),
  }),
)

mutation('createLinkCode', {
  description:
    "For a signed-in operator. The inbox that DMs the code to one of the community's bots within 10 minutes is linked to them.",
  input: (t) => ({ communityId: t.id() }),
  returns: LinkCodeRef,
  run: createLinkCode,
})

mutation('unlinkInbox', {
  description: "Unlinks one of your own inboxes. An owner can unlink anyone's.",
  input: (t) => ({ linkedInboxId: t.id() }),
  returns: LinkedInboxRef,
  run: unlinkInbox,
})
