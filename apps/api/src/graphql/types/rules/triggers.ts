import { type SettingField, settingFields, TRIGGERS, type Trigger } from '@reeve/core'
import { builder } from '../../builder.ts'

// Each trigger's input and output types are made from its settings schema.
const triggers = Object.entries(TRIGGERS).map(([kind, definition]) => {
  const { description } = definition
  const name = `${kind.charAt(0).toUpperCase()}${kind.slice(1)}`
  const fields = settingFields(definition).map((field) => ({ ...field, type: typeOf(field) }))

  const input = builder.inputType(`${name}Input`, {
    description,
    fields: (t) =>
      byName(fields, ({ type, description, isRequired, fallback }) =>
        t.field({ type, description, required: isRequired, defaultValue: fallback as never }),
      ),
  })
  const output = builder.objectRef<Trigger['settings']>(`${name}Trigger`).implement({
    description,
    fields: (t) =>
      byName(fields, ({ name, type, description }) =>
        t.field({ type, description, resolve: (settings) => settings[name] as never }),
      ),
  })
  return { name: kind, input, output }
})

export const TriggerInput = builder.inputType('TriggerInput', {
  description: 'What a rule looks for.',
  isOneOf: true,
  fields: (t) => byName(triggers, ({ input }) => t.field({ type: input, required: false })),
})

export const TriggerRef = builder.objectRef<Trigger>('Trigger').implement({
  description: 'What a rule looks for. Of the fields beside `summary`, exactly one is set.',
  fields: (t) => ({
    summary: t.string({ resolve: ({ kind, settings }) => TRIGGERS[kind].summary(settings) }),
    ...byName(triggers, ({ name, output }) =>
      t.field({ type: output, nullable: true, resolve: ({ kind, settings }) => (kind === name ? settings : null) }),
    ),
  }),
})

/** Pothos checks types that are written out. These are known only at run time, so each passes for a string. */
function typeOf({ type, isList, description }: SettingField): 'String' {
  const named = typeof type === 'string' ? type : builder.enumType(type.name, { description, values: type.values })
  return (isList ? [named] : named) as 'String'
}

function byName<Item extends { name: string }, Field>(
  items: Item[],
  field: (item: Item) => Field,
): Record<string, Field> {
  return Object.fromEntries(items.map((item) => [item.name, field(item)]))
}
