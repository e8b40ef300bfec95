import { entriesOf, type PolicyEntry, setPolicies } from '@reeve/core'
import { presetPolicies } from '@reeve/engine'
import { builder } from '../builder.ts'
import { groupOperation } from '../mutation.ts'
import { GroupRef, Preset } from '../refs.ts'

const PolicyAction = builder.enumType('PolicyAction', {
  description: 'What a policy governs.',
  values: [
    'ADD_MEMBER',
    'REMOVE_MEMBER',
    'UPDATE_METADATA',
    'ADD_ADMIN',
    'REMOVE_ADMIN',
    'UPDATE_PERMISSIONS',
  ] as const,
})

const PolicyOption = builder.enumType('PolicyOption', {
  description:
    'Who may act. A nested and/any policy is shown as the option that it amounts to. ' +
    'XMTP has no ALLOW for ADD_ADMIN, REMOVE_ADMIN or UPDATE_PERMISSIONS.',
  values: ['ALLOW', 'DENY', 'ADMIN', 'SUPER_ADMIN'] as const,
})

const fieldDescription = "The metadata field's wire name, such as group_name, for UPDATE_METADATA only."

export const PolicyEntryRef = builder.objectRef<PolicyEntry>('PolicyEntry').implement({
  description: 'Who may do one thing in a group.',
  fields: (t) => ({
    action: t.expose('action', { type: PolicyAction }),
    field: t.exposeString('field', { nullable: true, description: fieldDescription }),
    option: t.expose('option', { type: PolicyOption }),
  }),
})

export const PolicyEntryInput = builder.inputType('PolicyEntryInput', {
  description: 'Who may do one thing in a group.',
  fields: (t) => ({
    action: t.field({ type: PolicyAction }),
    field: t.string({ required: false, description: fieldDescription }),
    option: t.field({ type: PolicyOption }),
  }),
})

builder.objectField(GroupRef, 'policies', (t) =>
  t.field({ type: [PolicyEntryRef], resolve: ({ state }) => entriesOf(state.policies) }),
)

builder.queryField('presetPolicies', (t) =>
  t.field({
    description: 'The policies with which a preset starts a group.',
    type: [PolicyEntryRef],
    args: { preset: t.arg({ type: Preset }) },
    resolve: (_root, { preset }) => entriesOf(presetPolicies(preset)),
  }),
)

groupOperation('setPolicies', setPolicies, {
  description:
    'Entries that are not named stay as they are. Once UPDATE_PERMISSIONS is DENY, Reeve changes none again.',
  input: (t) => ({ policies: t.field({ type: [PolicyEntryInput] }) }),
})
