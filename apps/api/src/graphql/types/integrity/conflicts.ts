import {
  type Conflict,
  conflictsOfEach,
  dismissConflict,
  findConflict,
  type HeldRecord,
  integrityOf,
  listConflicts,
  messagesOfConflicts,
  signedRecordsOf,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { CommunityRef, GroupRef } from '../../refs.ts'
import { relatedGroup } from '../../related.ts'
import { MessageRef } from '../messages.ts'

const Integrity = builder.enumType('Integrity', {
  description: 'What the signed headers say of a message so far. A conflict can still come to light later.',
  values: {
    UNCHECKED: { description: "It has no header, like every message from a member's own app." },
    PENDING: { description: 'A message that it cites has not come yet, for less than 30 seconds.' },
    LINKED: { description: 'It is signed, and the bot holds the record of each message that it cites.' },
    GAP: { description: 'A message that it cites is missing. That is no fault of its sender.' },
    CONFLICT: { description: '`conflict` says what is wrong.' },
  },
})

const ConflictKind = builder.enumType('ConflictKind', {
  description: 'What is wrong with a message.',
  values: {
    EQUIVOCATION: { description: 'Two different messages signed under one number. The only kind that is proof.' },
    FAR_FUTURE: { description: "It cites a message more than 1,000 past its author's last. Withdrawn if that comes." },
    INVENTED_PARENT: { description: 'It cites a message that its sender cannot produce. Withdrawn if that comes.' },
    BAD_HEADER: { description: 'Its header is malformed or wrongly signed.' },
    DROPPED_HEADER: { description: 'It has no header, though its device used to send one.' },
    FORGED_FORWARD: { description: 'Asked for a missing message, the member sent something that no member wrote.' },
  },
})

builder.objectFields(MessageRef, (t) => ({
  integrity: t.field({ type: Integrity, resolve: (message) => integrityOf(message) }),
  conflict: t.expose('conflict', { type: ConflictKind, nullable: true }),
  recovered: t.exposeBoolean('recovered', { description: 'It came from a witness, not from the network.' }),
  witnessed: t.exposeBoolean('witnessed', { description: 'A witness has said that it saw the same ciphertext.' }),
}))

const SignedRecordRef = builder.objectRef<HeldRecord>('SignedRecord').implement({
  description: 'What its author signed of a message. It holds no text, and outlives the message.',
  fields: (t) => ({
    hash: t.exposeString('hash'),
    installationId: t.exposeString('author', { description: 'The Ed25519 key that signed it, in hex.' }),
    period: t.exposeInt('period', { description: 'The epoch in which its author began to count.' }),
    seq: t.exposeInt('seq'),
    messageId: t.exposeString('messageId', { nullable: true, description: 'Null unless the bot holds the message.' }),
    signed: t.string({
      description: "The record with its signature, in base64: a Record of Reeve's integrity.proto.",
      resolve: ({ signed }) => Buffer.from(signed).toString('base64'),
    }),
  }),
})

const ConflictRef = builder.objectRef<Conflict>('Conflict').implement({
  description: 'Something that a late delivery does not explain. Reeve sanctions nobody for it.',
  fields: (t) => ({
    id: t.exposeID('id'),
    kind: t.expose('kind', { type: ConflictKind }),
    summary: t.exposeString('summary'),
    inboxId: t.exposeString('inboxId', { description: 'Whom it points to.' }),
    proven: t.boolean({
      description: 'Anyone can check it from the evidence.',
      resolve: ({ kind }) => kind === 'EQUIVOCATION',
    }),
    group: t.field({
      type: GroupRef,
      nullable: true,
      resolve: relatedGroup,
    }),
    messageId: t.exposeString('messageId', { nullable: true }),
    evidence: t.field({
      type: [SignedRecordRef],
      resolve: async (conflict, _args, { batch }) => (await batch(signedRecordsOf, conflict)) ?? [],
    }),
    messages: t.field({
      description: 'Those that it is about and that the bot holds. For admins and owners, and audited.',
      type: [MessageRef],
      resolve: async (conflict, _args, { batch }) => (await batch(messagesOfConflicts, conflict)) ?? [],
    }),
    foundAt: t.expose('foundAt', { type: 'DateTime' }),
    dismissedAt: t.expose('dismissedAt', { type: 'DateTime', nullable: true }),
  }),
})

const ConflictConnection = connectionOf(ConflictRef)

builder.objectField(GroupRef, 'conflicts', (t) =>
  t.field({
    description: "The group's conflicts, newest first.",
    type: ConflictConnection,
    args: { ...pageArgs, dismissed: t.arg.boolean({ required: false }) },
    resolve: batched(conflictsOfEach),
  }),
)

builder.objectField(CommunityRef, 'conflicts', (t) =>
  t.field({
    description: "The conflicts in all of the community's groups, newest first.",
    type: ConflictConnection,
    args: { ...pageArgs, dismissed: t.arg.boolean({ required: false }) },
    resolve: ({ id }, request, { core, actor }) => listConflicts(core, actor, id, request),
  }),
)

builder.queryField('conflict', (t) =>
  t.field({
    description: 'One conflict, with its evidence.',
    type: ConflictRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findConflict(core, actor, id),
  }),
)

mutation('dismissConflict', {
  description: 'Stops a conflict from calling for attention. Its evidence and the mark on its message stay.',
  input: (t) => ({ conflictId: t.id() }),
  returns: ConflictRef,
  run: dismissConflict,
})
