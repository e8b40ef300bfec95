import { z } from 'zod'
import type { TriggerDefinition } from './definition.ts'

export interface SettingField {
  name: string
  description: string | undefined
  type: 'Int' | 'Boolean' | 'String' | { name: string; values: string[] }
  isList: boolean
  isRequired: boolean
  fallback: unknown
}

const SCALARS = { integer: 'Int', boolean: 'Boolean', string: 'String' } as const

const value = z.object({
  type: z.enum(['integer', 'boolean', 'string']),
  title: z.string().optional(),
  enum: z.array(z.string()).optional(),
})
const described = z.object({
  required: z.array(z.string()).default([]),
  properties: z.record(
    z.string(),
    z.looseObject({ description: z.string().optional(), default: z.unknown().optional(), items: value.optional() }),
  ),
})

/** A trigger's settings as plain data, from which an API makes its types. */
export function settingFields({ settings }: TriggerDefinition): SettingField[] {
  const { properties, required } = described.parse(z.toJSONSchema(settings, { io: 'input' }))
  return Object.entries(properties).map(([name, property]) => {
    const { type, title, enum: values } = property.items ?? value.parse(property)
    return {
      name,
      description: property.description,
      type: title && values ? { name: title, values } : SCALARS[type],
      isList: property.items !== undefined,
      isRequired: required.includes(name),
      fallback: property.default,
    }
  })
}
