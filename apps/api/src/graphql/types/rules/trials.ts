import { type TextTrial, tryRuleOnText } from '@reeve/core'
import { builder } from '../../builder.ts'
import { CommunityRef } from '../../refs.ts'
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
