import { type HistoryTrial, type TextTrial, type TrialMatch, tryRuleOnHistory, tryRuleOnText } from '@reeve/core'
import { builder } from '../../builder.ts'
import { optionalList } from '../../mutation.ts'
import { CommunityRef, GroupRef } from '../../refs.ts'
import { relatedGroup } from '../../related.ts'
import { TriggerInput } from './triggers.ts'

const TextTrialRef = builder.objectRef<TextTrial>('RuleTextTrial').implement({
  description: 'What a trigger makes of one text.',
  fields: (t) => ({
    matches: t.boolean({ resolve: ({ finding }) => finding !== undefined }),
    finding: t.exposeString('finding', { nullable: true, description: 'What matched, in words.' }),
  }),
})

builder.objectField(CommunityRef, 'tryRuleOnText', (t) =>
  t.field({
    description: 'Tries a draft trigger on a text. Not for triggers that count over time.',
    type: TextTrialRef,
    args: {
      trigger: t.arg({ type: TriggerInput }),
      text: t.arg.string({ description: 'At most 65,536 bytes.' }),
      markdown: t.arg.boolean({ required: false, defaultValue: false }),
    },
    resolve: ({ id }, args, { actor }) => tryRuleOnText(actor, id, args),
  }),
)

const TrialMatchRef = builder.objectRef<TrialMatch>('RuleTrialMatch').implement({
  description: 'A kept message, or a join, that a draft would have matched.',
  fields: (t) => ({
    group: t.field({
      type: GroupRef,
      nullable: true,
      resolve: relatedGroup,
    }),
    member: t.exposeString('member', { description: 'An inbox id.' }),
    at: t.expose('at', { type: 'DateTime' }),
    finding: t.exposeString('finding'),
    messageId: t.exposeString('messageId', { nullable: true }),
    text: t.exposeString('text', { nullable: true, description: 'The first 2,000 characters.' }),
  }),
})

const HistoryTrialRef = builder.objectRef<HistoryTrial>('RuleHistoryTrial').implement({
  description: 'What a draft would have matched.',
  fields: (t) => ({
    examined: t.exposeInt('examined'),
    since: t.expose('since', { type: 'DateTime', nullable: true, description: 'The oldest that was examined.' }),
    isComplete: t.exposeBoolean('isComplete', { description: 'False if there is older history than it examined.' }),
    matchCount: t.exposeInt('matchCount'),
    matches: t.expose('matches', { type: [TrialMatchRef], description: 'The newest 50.' }),
  }),
})

builder.objectField(CommunityRef, 'tryRuleOnHistory', (t) =>
  t.field({
    description:
      'Tries a draft on the newest 5,000 kept messages (8 MiB at most), or 2,000 joins. It acts on nothing. For admins and owners, and audited.',
    type: HistoryTrialRef,
    args: {
      trigger: t.arg({ type: TriggerInput }),
      groupIds: t.arg.idList(optionalList),
      newMemberSeconds: t.arg.int({ required: false }),
    },
    resolve: ({ id }, args, { core, actor }) => tryRuleOnHistory(core, actor, id, args),
  }),
)
