import {
  blockThread,
  findBots,
  findThread,
  found,
  listThreads,
  markThread,
  messagesOfThreads,
  replyToThread,
  startThread,
  type Thread,
  threadsOfEach,
  unblockThread,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { BotRef, CommunityRef, OperationRef } from '../refs.ts'
import { MessageConnection } from './messages.ts'

export const ThreadRef = builder.objectRef<Thread>('Thread').implement({
  description: 'All direct messages between a bot and one inbox, in however many MLS groups they were sent.',
  fields: (t) => ({
    id: t.exposeID('id'),
    dmId: t.exposeString('dmId', { description: 'dm:<lower inbox id>:<higher inbox id>' }),
    peerInboxId: t.exposeString('peerInboxId'),
    bot: t.field({
      type: BotRef,
      resolve: async ({ botId }, _args, { batch }) => found(await batch(findBots, botId), 'bot'),
    }),
    lastMessageAt: t.expose('lastWrittenAt', { type: 'DateTime', nullable: true }),
    unread: t.exposeInt('unread', {
      description: 'How many messages the peer wrote since it was last marked read, less those that have disappeared.',
    }),
    blockedAt: t.expose('blockedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null unless the peer is blocked.',
    }),
    droppedMessages: t.exposeInt('droppedMessages', {
      description: "How many of the peer's messages were not stored, because of a block or a quota.",
    }),
    messages: t.field({
      description: "From all of the pair's MLS groups, newest first. Reading them is audited.",
      type: MessageConnection,
      args: pageArgs,
      resolve: batched(messagesOfThreads),
    }),
  }),
})

const ThreadConnection = connectionOf(ThreadRef)

const threadArgs = {
  ...pageArgs,
  ...builder.args((t) => ({
    unread: t.boolean({ required: false, description: 'Only those with unread messages, or only those without.' }),
    blocked: t.boolean({ required: false, description: 'Only those that are blocked, or only those that are not.' }),
  })),
}

builder.objectField(BotRef, 'threads', (t) =>
  t.field({
    description: 'Its direct messages, most recently active first. For moderators and above.',
    type: ThreadConnection,
    args: threadArgs,
    resolve: batched(threadsOfEach),
  }),
)

builder.objectField(CommunityRef, 'threads', (t) =>
  t.field({
    description: 'The direct messages of all its bots, most recently active first. For moderators and above.',
    type: ThreadConnection,
    args: threadArgs,
    resolve: ({ id: communityId }, request, { core, actor }) => listThreads(core, actor, communityId, request),
  }),
)

builder.queryField('thread', (t) =>
  t.field({
    description: 'A thread by its id, which is not its dmId.',
    type: ThreadRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findThread(core, actor, id),
  }),
)

const text = { description: 'At most 65,536 bytes.' }

mutation('replyToThread', {
  description:
    "Writes as the bot, in the most recently used healthy one of the pair's MLS groups, or else in a new one.",
  input: (t) => ({ botId: t.id(), dmId: t.string(), text: t.string(text) }),
  returns: OperationRef,
  run: replyToThread,
})

mutation('startThread', {
  description: 'Writes to someone as the bot. If they have a thread already, the message joins it.',
  input: (t) => ({ botId: t.id(), member: t.field({ type: 'MemberRef' }), text: t.string(text) }),
  returns: OperationRef,
  run: startThread,
})

mutation('blockThread', {
  description:
    'What the peer sends this bot from now on, from any device, is neither stored nor answered: appeals too. They are not told.',
  input: (t) => ({ threadId: t.id() }),
  returns: ThreadRef,
  run: blockThread,
})

mutation('unblockThread', {
  description: 'Lifts a block. What the peer sent meanwhile stays lost.',
  input: (t) => ({ threadId: t.id() }),
  returns: ThreadRef,
  run: unblockThread,
})

mutation('markThread', {
  description: 'Marks a thread read or unread, for all operators. The peer is not told.',
  input: (t) => ({ threadId: t.id(), read: t.boolean({ required: false, defaultValue: true }) }),
  returns: ThreadRef,
  run: markThread,
})
