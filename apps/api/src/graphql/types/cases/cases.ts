import {
  addressesOf,
  type Case,
  type CaseEvent,
  type CaseFlag,
  type Claim,
  caseEventsOfEach,
  claimOf,
  evidenceOf,
  findCase,
  findSanctions,
  flagsOfEach,
  liftableOfEach,
  listCases,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../../builder.ts'
import { optionalList } from '../../mutation.ts'
import { ActorRef, CommunityRef } from '../../refs.ts'
import { MessageRef } from '../messages.ts'
import { SanctionRef } from '../sanctions/refs.ts'

const CaseSource = builder.enumType('CaseSource', {
  description: 'What raised a case.',
  values: ['RULE', 'REPORT', 'APPEAL'] as const,
})

const CaseStatus = builder.enumType('CaseStatus', {
  description: 'An ESCALATED case takes an admin to resolve.',
  values: ['OPEN', 'ESCALATED', 'RESOLVED'] as const,
})

export const CaseOutcome = builder.enumType('CaseOutcome', {
  description: 'How a case ends. An appeal is granted with LIFT, and turned down with NO_ACTION.',
  values: ['NO_ACTION', 'DELETE', 'WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN', 'LIFT'] as const,
})

const Claimed = builder.enumType('CaseClaimed', {
  description: 'Who has claimed a case.',
  values: ['BY_ME', 'BY_NOBODY'] as const,
})

const CaseEventKind = builder.enumType('CaseEventKind', {
  description: 'What a moderator did.',
  values: ['NOTED', 'ESCALATED', 'RESOLVED'] as const,
})

const ClaimRef = builder.objectRef<Claim>('CaseClaim').implement({
  description: 'Keeps others from resolving or escalating a case, until it runs out or one of them takes over.',
  fields: (t) => ({
    name: t.exposeString('name'),
    mine: t.boolean({ resolve: ({ id }, _args, { actor }) => id === actor.id }),
    until: t.expose('until', { type: 'DateTime' }),
  }),
})

const FlagRef = builder.objectRef<CaseFlag>('CaseFlag').implement({
  description: "A rule's hit, a report, or a message of an appeal. Reading its messages is audited.",
  fields: (t) => ({
    id: t.exposeID('id'),
    trigger: t.exposeString('trigger', { description: 'What fired, in words.' }),
    ruleId: t.exposeID('ruleId', { nullable: true }),
    reporterInboxId: t.exposeString('reporterInboxId', { nullable: true }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    message: t.field({
      description: 'The flagged message. Null if there was none, or it has disappeared.',
      type: MessageRef,
      nullable: true,
      resolve: async (flag, _args, { batch }) => (await batch(evidenceOf, flag))?.message,
    }),
    statement: t.field({
      description: 'What the reporter or the appellant wrote.',
      type: MessageRef,
      nullable: true,
      resolve: async (flag, _args, { batch }) => (await batch(evidenceOf, flag))?.statement,
    }),
    before: t.field({
      description: 'Up to five messages before the flagged one, oldest first.',
      type: [MessageRef],
      resolve: async (flag, _args, { batch }) => (await batch(evidenceOf, flag))?.before ?? [],
    }),
    after: t.field({
      description: 'Up to five messages after the flagged one, oldest first.',
      type: [MessageRef],
      resolve: async (flag, _args, { batch }) => (await batch(evidenceOf, flag))?.after ?? [],
    }),
  }),
})

const EventRef = builder.objectRef<CaseEvent>('CaseEvent').implement({
  description: "A step in a case's handling. Members never see its note.",
  fields: (t) => ({
    id: t.exposeID('id'),
    kind: t.expose('kind', { type: CaseEventKind }),
    actor: t.expose('author', { type: ActorRef }),
    note: t.exposeString('note', { nullable: true }),
    at: t.expose('at', { type: 'DateTime' }),
  }),
})

const [FlagConnection, EventConnection] = [connectionOf(FlagRef), connectionOf(EventRef)]

export const CaseRef = builder.objectRef<Case>('Case').implement({
  description: 'Something about one member that waits for a moderator. Repeats gather in it until it is resolved.',
  fields: (t) => ({
    id: t.exposeID('id'),
    source: t.expose('source', { type: CaseSource }),
    status: t.expose('status', { type: CaseStatus }),
    observed: t.exposeBoolean('observed', { description: 'Raised by rules that only observe, and so did nothing.' }),
    title: t.exposeString('title', { description: 'What first triggered it.' }),
    subjectInboxId: t.exposeString('subjectInboxId'),
    subjectAddresses: t.stringList({
      resolve: async ({ subjectInboxId }, _args, { batch }) => (await batch(addressesOf, subjectInboxId)) ?? [],
    }),
    groupId: t.exposeID('groupId', { nullable: true, description: 'Null for an appeal that goes beyond one group.' }),
    groupName: t.string({ nullable: true, resolve: ({ group }) => group?.name }),
    claim: t.field({ type: ClaimRef, nullable: true, resolve: claimOf }),
    outcome: t.expose('outcome', { type: CaseOutcome, nullable: true }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    resolvedAt: t.expose('resolvedAt', { type: 'DateTime', nullable: true }),
    flagCount: t.exposeInt('flagCount', { description: 'Also those that were too many to keep.' }),
    flags: t.field({
      description: 'Oldest first: every report, or the first 50 hits or messages.',
      type: FlagConnection,
      args: pageArgs,
      resolve: batched(flagsOfEach),
    }),
    events: t.field({
      description: 'Notes and decisions, oldest first.',
      type: EventConnection,
      args: pageArgs,
      resolve: batched(caseEventsOfEach),
    }),
    liftable: t.field({
      description: "The member's sanctions in force that you could lift.",
      type: [SanctionRef],
      async resolve(about, _args, { batch }) {
        const ids = (await batch(liftableOfEach, about)) ?? []
        const sanctions = await Promise.all(ids.map((id) => batch(findSanctions, id)))
        return sanctions.filter((sanction) => sanction !== undefined)
      },
    }),
  }),
})

const CaseConnection = connectionOf(CaseRef)

builder.objectField(CommunityRef, 'cases', (t) =>
  t.field({
    description: 'The review queue, oldest first.',
    type: CaseConnection,
    args: {
      ...pageArgs,
      status: t.arg({ type: [CaseStatus], ...optionalList }),
      source: t.arg({ type: CaseSource, required: false }),
      observed: t.arg.boolean({ required: false }),
      groupId: t.arg.id({ required: false }),
      member: t.arg({ type: 'MemberRef', required: false }),
      claimed: t.arg({ type: Claimed, required: false }),
      search: t.arg.string({
        required: false,
        description:
          "Words of a trigger or of a group's or member's name, an address, or the start of an inbox id. Never message text.",
      }),
      newestFirst: t.arg.boolean({ required: false }),
    },
    resolve: ({ id }, request, { core, actor }) => listCases(core, actor, id, request),
  }),
)

builder.queryField('case', (t) =>
  t.field({
    description: 'A case of the review queue.',
    type: CaseRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findCase(core, actor, id),
  }),
)
