import { type Ladder, type LadderStep, ladderOf, setLadder } from '@reeve/core'
import { builder } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { CommunityRef } from '../../refs.ts'

const Action = builder.enumType('LadderAction', {
  description: 'What a number of strikes leads to.',
  values: ['MUTE', 'REMOVE', 'BAN'] as const,
})

const LENGTH = 'How long it lasts. A mute needs one, and a ban without one is for good.'

const Step = builder.objectRef<LadderStep>('LadderStep').implement({
  description: 'It applies at this many strikes, and at each further one below the next step.',
  fields: (t) => ({
    strikes: t.exposeInt('strikes'),
    action: t.expose('action', { type: Action }),
    seconds: t.exposeInt('seconds', { nullable: true, description: LENGTH }),
  }),
})

const StepInput = builder.inputType('LadderStepInput', {
  description: 'A step of the ladder.',
  fields: (t) => ({
    strikes: t.int(),
    action: t.field({ type: Action }),
    seconds: t.int({ required: false, description: LENGTH }),
  }),
})

const LadderRef = builder.objectRef<Ladder>('Ladder').implement({
  description: 'What strikes lead to.',
  fields: (t) => ({
    strikeSeconds: t.exposeInt('strikeSeconds', { description: 'How long a strike counts.' }),
    steps: t.expose('steps', { type: [Step], description: 'Lowest first.' }),
  }),
})

builder.objectField(CommunityRef, 'ladder', (t) =>
  t.field({
    description: 'What strikes lead to.',
    type: LadderRef,
    resolve: ({ id }, _args, { core, actor }) => ladderOf(core, actor, id),
  }),
)

mutation('setLadder', {
  description: 'It applies from the next strike on. At most 10 steps, and a year for any length.',
  input: (t) => ({ communityId: t.id(), strikeSeconds: t.int(), steps: t.field({ type: [StepInput] }) }),
  returns: LadderRef,
  run: setLadder,
})
