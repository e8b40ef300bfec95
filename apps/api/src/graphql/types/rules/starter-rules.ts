import { addStarterRules, offeredStarterRules, type StarterRule } from '@reeve/core'
import { builder } from '../../builder.ts'
import { mutation, optionalList } from '../../mutation.ts'
import { CommunityRef } from '../../refs.ts'
import { RuleAction } from './rules.ts'

const StarterRuleRef = builder.objectRef<StarterRule>('StarterRule').implement({
  description: 'A rule that suits most communities.',
  fields: (t) => ({
    key: t.exposeString('key'),
    name: t.exposeString('name'),
    description: t.exposeString('description'),
    actions: t.expose('actions', { type: [RuleAction], description: 'What it does once it is enforced.' }),
  }),
})

builder.objectField(CommunityRef, 'starterRules', (t) =>
  t.field({
    description: 'The rules of the starter set that it does not have.',
    type: [StarterRuleRef],
    resolve: ({ id }, _args, { core, actor }) => offeredStarterRules(core, actor, id),
  }),
)

mutation('addStarterRules', {
  description: 'Adds rules of the starter set, which only observe. Those that the community has stay as they are.',
  input: (t) => ({ communityId: t.id(), keys: t.stringList({ ...optionalList, description: 'By default, all.' }) }),
  returns: CommunityRef,
  run: addStarterRules,
})
