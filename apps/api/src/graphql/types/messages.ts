import { lastMessageTimes, type Message, messagesOfEach, sendMessage } from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../builder.ts'
import { groupOperation } from '../mutation.ts'
import { GroupRef } from '../refs.ts'

export const MessageRef = builder.objectRef<Message>('Message').implement({
  description: 'Something that a member or a bot wrote.',
  fields: (t) => ({
    messageId: t.exposeString('messageId', { description: 'The XMTP message id in hex, as clients see it.' }),
    senderInboxId: t.exposeString('senderInboxId'),
    contentType: t.exposeString('contentType', { description: 'Such as xmtp.org/text:1.0.' }),
    text: t.exposeString('text', { nullable: true, description: 'Null if it has none, or the retention has ended.' }),
    sentAt: t.expose('sentAt', { type: 'DateTime' }),
    deletedAt: t.expose('deletedAt', {
      type: 'DateTime',
      nullable: true,
      description: "When it was deleted for everyone. A sender's own deletion drops the text; a moderator's does not.",
    }),
    deletedBy: t.exposeString('deletedBy', {
      nullable: true,
      description: 'The inbox of its sender or of a super admin.',
    }),
  }),
})

export const MessageConnection = connectionOf(MessageRef)

builder.objectFields(GroupRef, (t) => ({
  messages: t.field({
    description: 'What members and bots wrote, newest first. For admins and owners, and audited.',
    type: MessageConnection,
    args: pageArgs,
    resolve: batched(messagesOfEach),
  }),
  lastMessageAt: t.field({
    type: 'DateTime',
    nullable: true,
    resolve: (group, _args, { batch }) => batch(lastMessageTimes, group.id),
  }),
}))

groupOperation('sendMessage', sendMessage, {
  description: 'The bot writes in the group.',
  input: (t) => ({
    text: t.string({ description: 'At most 65,536 bytes.' }),
    needsVersion: t.string({
      required: false,
      description: "Holds the message back until the group's minimum version is at least this.",
    }),
  }),
})
