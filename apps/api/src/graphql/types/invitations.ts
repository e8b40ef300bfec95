import { answerInvitation, type Invitation, listInvitations } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { BotRef, CommunityRef, GroupRef } from '../refs.ts'

const InvitationStatus = builder.enumType('InvitationStatus', {
  description: 'An invitation is WAITING until an operator answers it.',
  values: ['WAITING', 'ACCEPTED', 'DECLINED'] as const,
})

const InvitationRef = builder.objectRef<Invitation>('Invitation').implement({
  description: 'Someone has added a bot to a group, which it reads only once an operator accepts.',
  fields: (t) => ({
    id: t.exposeID('id'),
    status: t.expose('status', { type: InvitationStatus }),
    bot: t.expose('bot', { type: BotRef }),
    group: t.expose('group', { type: GroupRef }),
    inviterInboxId: t.exposeString('inviterInboxId'),
    receivedAt: t.expose('receivedAt', { type: 'DateTime' }),
    replacesKnownGroup: t.exposeBoolean('replacesKnownGroup', {
      description:
        'It claims the id of a group that the bot knows, and its sender had no right there. ' +
        'Accepting replaces what the bot knows of that group.',
    }),
  }),
})

const InvitationConnection = connectionOf(InvitationRef)

builder.objectField(CommunityRef, 'invitations', (t) =>
  t.field({
    description: 'Those that wait for an operator.',
    type: InvitationConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listInvitations(core, actor, id, page),
  }),
)

mutation('answerInvitation', {
  description: 'Has the bot join a group that it was invited to, or declines for it.',
  input: (t) => ({ invitationId: t.id(), accept: t.boolean() }),
  returns: InvitationRef,
  run: answerInvitation,
})
