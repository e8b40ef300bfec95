import {
  createRule,
  deleteRule,
  findRules,
  found,
  type HitCounts,
  hitCountsOf,
  listRules,
  RULE_ACTIONS,
  type Rule,
  updateRule,
} from '@reeve/core'
import { builder, connectionOf, type InputFields, pageArgs } from '../../builder.ts'
import { mutation, optionalList } from '../../mutation.ts'
import { CommunityRef } from '../../refs.ts'
import { relatedCommunity } from '../../related.ts'
import { TriggerInput, TriggerRef } from './triggers.ts'

const RuleMode = builder.enumType('RuleMode', {
  description: 'A rule that observes opens cases marked as such, and does nothing to anyone.',
  values: ['OFF', 'OBSERVE', 'ENFORCE'] as const,
})

export const RuleAction = builder.enumType('RuleAction', {
  description: 'Each acts after the fact. DELETE changes a name back, and flags what XMTP cannot delete.',
  values: RULE_ACTIONS,
})

const NEW_MEMBER = 'Only members who joined at most this long before. Those who were there before the bot are not new.'
const REASON = 'What the member is told. By default, that they broke the rule with this name.'

const Hits = builder.objectRef<HitCounts>('RuleHits').implement({
  description: 'How often a rule matched, whether it observed or was enforced.',
  fields: (t) => ({
    lastDay: t.exposeInt('lastDay'),
    last30Days: t.exposeInt('last30Days'),
    lastAt: t.expose('lastAt', { type: 'DateTime', nullable: true }),
  }),
})

export const RuleRef = builder.objectRef<Rule>('Rule').implement({
  description: "A trigger and what follows from it. Admins, super admins and the community's bots are exempt.",
  fields: (t) => ({
    id: t.exposeID('id'),
    community: t.field({ type: CommunityRef, resolve: relatedCommunity }),
    name: t.exposeString('name'),
    mode: t.expose('mode', { type: RuleMode }),
    trigger: t.expose('trigger', { type: TriggerRef }),
    actions: t.expose('actions', { type: [RuleAction] }),
    groupIds: t.idList({
      description: "Null for all of the community's groups.",
      nullable: true,
      resolve: ({ groupIds }) => (groupIds.length > 0 ? groupIds : null),
    }),
    newMemberSeconds: t.exposeInt('newMemberSeconds', { nullable: true, description: NEW_MEMBER }),
    muteSeconds: t.exposeInt('muteSeconds'),
    banSeconds: t.exposeInt('banSeconds', { nullable: true, description: 'Null for good.' }),
    lockdownSeconds: t.exposeInt('lockdownSeconds'),
    reason: t.exposeString('reason', { nullable: true, description: REASON }),
    hits: t.field({
      type: Hits,
      resolve: async (rule, _args, { batch }) => found(await batch(hitCountsOf, rule), 'rule'),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
  }),
})

const RuleConnection = connectionOf(RuleRef)

builder.objectField(CommunityRef, 'rules', (t) =>
  t.field({
    description: 'Its moderation rules, oldest first.',
    type: RuleConnection,
    args: {
      ...pageArgs,
      mode: t.arg({ type: RuleMode, required: false }),
      groupId: t.arg.id({ required: false, description: 'Only those that cover this group.' }),
    },
    resolve: ({ id }, request, { core, actor }) => listRules(core, actor, id, request),
  }),
)

builder.queryField('rule', (t) =>
  t.field({
    description: 'A moderation rule.',
    type: RuleRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { batch }) => batch(findRules, id),
  }),
)

const options = (t: InputFields) => ({
  groupIds: t.idList({ ...optionalList, description: "Without it, the rule covers all of the community's groups." }),
  newMemberSeconds: t.int({ required: false, description: NEW_MEMBER }),
  muteSeconds: t.int({ required: false, description: 'How long a MUTE lasts. An hour by default.' }),
  banSeconds: t.int({ required: false, description: 'How long a BAN lasts. For good by default.' }),
  lockdownSeconds: t.int({ required: false, description: 'How long a LOCKDOWN lasts. An hour by default.' }),
  reason: t.string({ required: false, description: REASON }),
})

mutation('createRule', {
  description: 'It applies to what the bots read from now on. A community can have 100 rules.',
  input: (t) => ({
    communityId: t.id(),
    name: t.string(),
    trigger: t.field({ type: TriggerInput }),
    actions: t.field({ type: [RuleAction] }),
    mode: t.field({ type: RuleMode, required: false, defaultValue: 'ENFORCE' }),
    ...options(t),
  }),
  returns: RuleRef,
  run: createRule,
})

mutation('updateRule', {
  description:
    'Takes effect at once. What is left out stays; null drops `groupIds`, `newMemberSeconds`, `banSeconds` or `reason`.',
  input: (t) => ({
    ruleId: t.id(),
    name: t.string({ required: false }),
    trigger: t.field({ type: TriggerInput, required: false, description: 'Replaces the whole trigger.' }),
    actions: t.field({ type: [RuleAction], ...optionalList }),
    mode: t.field({ type: RuleMode, required: false }),
    ...options(t),
  }),
  returns: RuleRef,
  run: updateRule,
})

mutation('deleteRule', {
  description: 'Deletes a rule. Its sanctions and cases stay.',
  input: (t) => ({ ruleId: t.id() }),
  returns: RuleRef,
  run: deleteRule,
})
