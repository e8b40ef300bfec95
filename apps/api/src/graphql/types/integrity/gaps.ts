import { type Gap, gapsOfEach, repairGaps } from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { GroupRef } from '../../refs.ts'

const GapCause = builder.enumType('GapCause', {
  description: 'Why a message is missing.',
  values: {
    DELETED: { description: 'A peer says that it was deleted.' },
    EXPIRED: { description: 'A peer says that it has disappeared, or is no longer kept.' },
    BEFORE_JOIN: { description: 'A peer says that it was sent before the bot joined.' },
    NOT_HELD: { description: 'A peer says that it does not have it.' },
    UNREADABLE: { description: 'It came, and the bot no longer has its key.' },
    UNSENT: { description: 'Its author says that it was signed, and never went out.' },
    INVENTED: { description: 'Whoever named it could not produce it.' },
    UNANSWERED: { description: 'Nobody answered.' },
  },
})

const GapRef = builder.objectRef<Gap>('Gap').implement({
  description: 'A message that a header or a witness names, and that the bot has not read.',
  fields: (t) => ({
    hash: t.exposeString('hash', {
      description: 'Of its signed record if it has a `seq`, and otherwise of its ciphertext.',
    }),
    namedBy: t.exposeString('namedBy', {
      description: 'The inbox of the witness that saw it, or of the sender who cites it.',
    }),
    authorInboxId: t.exposeString('authorInboxId', { nullable: true, description: 'Known only from a header.' }),
    seq: t.exposeInt('seq', { nullable: true }),
    sentAt: t.expose('sentAt', {
      type: 'DateTime',
      description: 'As the witness says, or of the message that cites it.',
    }),
    open: t.boolean({ description: 'The bot is still asking for it.', resolve: ({ dueAt }) => dueAt !== null }),
    asked: t.exposeStringList('asked', { description: 'The inboxes that were asked in the latest round.' }),
    cause: t.expose('cause', { type: GapCause, nullable: true, description: 'The best explanation so far.' }),
  }),
})

const GapConnection = connectionOf(GapRef)

builder.objectField(GroupRef, 'gaps', (t) =>
  t.field({
    description: 'Messages that have been missing for 30 seconds or more, newest first. Each is listed for 30 days.',
    type: GapConnection,
    args: { ...pageArgs, open: t.arg.boolean({ required: false }) },
    resolve: batched(gapsOfEach),
  }),
)

mutation('repairGaps', {
  description: 'Has the bot compare with its witnesses and ask for missing messages now, within the rate limits.',
  input: (t) => ({ groupId: t.id() }),
  returns: GroupRef,
  run: repairGaps,
})
