import {
  equivocationsIn,
  type JudgedEvent,
  linesOfRosters,
  type RosterLine,
  type RosterUpdate,
  rosterLineText,
  updatesOfRosters,
} from '@reeve/core'
import { toHex, type Update, updateToJson, VOID_REASONS } from '@reeve/engine'
import { batched, builder, connectionOf, pageArgs } from '../../builder.ts'
import { RosterRef } from './refs.ts'

const VoidReason = builder.enumType('RosterVoidReason', {
  description: 'Why an event has no effect.',
  values: Object.fromEntries(Object.entries(VOID_REASONS).map(([reason, description]) => [reason, { description }])),
})

const EventRef = builder.objectRef<JudgedEvent>('RosterEvent').implement({
  description: 'An event, for one member. A void one is kept and passed on, and has no effect.',
  fields: (t) => ({
    type: t.exposeString('type', {
      description: 'As it was signed, such as members-added. It may be one that is unknown.',
    }),
    member: t.string({ nullable: true, resolve: ({ member }) => member || null }),
    name: t.string({ nullable: true, resolve: ({ name }) => name || null }),
    voidReason: t.expose('voidReason', { type: VoidReason, nullable: true }),
    voidBecause: t.string({ nullable: true, resolve: ({ voidReason }) => voidReason && VOID_REASONS[voidReason] }),
  }),
})

const UpdateRef = builder.objectRef<RosterUpdate>('RosterUpdate').implement({
  description: 'What one author signed at one time: events, or their agreement to a checkpoint.',
  fields: (t) => ({
    updateId: t.string({ resolve: ({ update }) => update.id }),
    author: t.string({ resolve: ({ update }) => update.author }),
    seq: t.int({
      description: "It counts the author's updates from 1. The snapshot that this copy starts from has 0.",
      resolve: ({ update }) => update.seq,
    }),
    clock: t.int({ resolve: ({ update }) => update.clock }),
    signature: t.string({ resolve: ({ update }) => toHex(update.signature) }),
    events: t.field({
      description: 'Void ones first.',
      type: [EventRef],
      args: {
        first: t.arg.int({
          required: false,
          description: 'By default all, which is at most 1,000 except in a snapshot.',
        }),
      },
      resolve: ({ events }, { first }) =>
        events
          .toSorted((a, b) => Number(!a.voidReason) - Number(!b.voidReason))
          .slice(0, Math.max(0, first ?? events.length)),
    }),
    eventCount: t.int({ resolve: ({ events }) => events.length }),
    signsCheckpoint: t.int({
      nullable: true,
      description: 'The number of the checkpoint that it agrees to.',
      resolve: ({ update }) => update.checkpoint?.number,
    }),
    sealedBy: t.exposeInt('sealedBy', {
      nullable: true,
      description: 'The checkpoint that sealed it; 0 for the first update.',
    }),
    learnedAt: t.expose('learnedAt', { type: 'DateTime' }),
  }),
})

const LineKind = builder.enumType('RosterLineKind', {
  description: 'What a system line tells of.',
  values: ['RENAMED', 'JOINED', 'PROMOTED', 'STEPPED_DOWN', 'LEFT'] as const,
})

const LineRef = builder.objectRef<RosterLine>('RosterLine').implement({
  description: "A change to this deployment's view, at the time it learned of it. Peers' lines may differ.",
  fields: (t) => ({
    id: t.id({ resolve: ({ id }) => String(id) }),
    kind: t.expose('kind', { type: LineKind }),
    subject: t.exposeString('subject', { description: 'An inbox id, or the new name.' }),
    text: t.string({ resolve: ({ kind, subject }) => rosterLineText(kind, subject) }),
    at: t.expose('at', { type: 'DateTime' }),
  }),
})

const EquivocationRef = builder.objectRef<[Update, Update]>('RosterEquivocation').implement({
  description: 'An author signed two different updates with one number.',
  fields: (t) => ({
    author: t.string({ resolve: ([{ author }]) => author }),
    seq: t.int({ resolve: ([{ seq }]) => seq }),
    proof: t.stringList({
      description: 'The two signed updates, as JSON in the form of an export.',
      resolve: (pair) => pair.map((update) => JSON.stringify(updateToJson(update))),
    }),
  }),
})

const UpdateConnection = connectionOf(UpdateRef)
const LineConnection = connectionOf(LineRef)

builder.objectFields(RosterRef, (t) => ({
  updates: t.field({
    description: 'The signed history, latest arrival first.',
    type: UpdateConnection,
    args: { ...pageArgs, voidOnly: t.arg.boolean({ required: false, description: 'Only those with a void event.' }) },
    resolve: batched(updatesOfRosters),
  }),
  lines: t.field({
    description: 'System lines, such as "… joined", newest first.',
    type: LineConnection,
    args: pageArgs,
    resolve: batched(linesOfRosters),
  }),
  equivocations: t.field({
    type: [EquivocationRef],
    resolve: (roster, _args, { core, actor }) => equivocationsIn(core, actor, roster),
  }),
}))
