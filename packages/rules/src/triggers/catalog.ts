import { z } from 'zod'
import { contentTypes } from './content-types.ts'
import type { Check, TriggerDefinition } from './definition.ts'
import { flood } from './flood.ts'
import { joinRaid } from './join-raid.ts'
import { keywords } from './keywords.ts'
import { links } from './links.ts'
import { mentions } from './mentions.ts'
import { regex } from './regex.ts'
import { repeats } from './repeats.ts'

/** The names and settings here are stored with each rule, and are the API's. */
const CATALOG = { keywords, regex, links, flood, repeats, mentions, contentTypes, joinRaid }

export type TriggerKind = keyof typeof CATALOG
export const TRIGGERS: Record<TriggerKind, TriggerDefinition> = CATALOG

export interface Trigger {
  kind: TriggerKind
  settings: Record<string, unknown>
}

/** A trigger as a caller writes it. */
export type TriggerInput = { [Kind in TriggerKind]?: z.input<(typeof CATALOG)[Kind]['settings']> }

/** GraphQL lets a caller pass null for whatever may be left out. */
function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  return Object.fromEntries(Object.entries(value).filter(([, each]) => each !== null && each !== undefined))
}

const choices = Object.entries(TRIGGERS).map(([kind, { settings }]) => [
  kind,
  z.preprocess(withoutNulls, settings).optional(),
])

export const triggerInput: z.ZodType<Trigger> = z
  .preprocess(withoutNulls, z.strictObject(Object.fromEntries(choices)))
  .transform((given, context) => {
    const [only, ...others] = Object.entries(given)
    if (only && others.length === 0) return { kind: only[0], settings: only[1] } as Trigger
    context.addIssue(`needs exactly one of ${Object.keys(TRIGGERS).join(', ')}`)
    return z.NEVER
  })

export function compileTrigger({ kind, settings }: Trigger): Check {
  return TRIGGERS[kind].compile(settings)
}
