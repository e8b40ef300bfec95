import { z } from 'zod'
import type { Post } from '../post.ts'
import type { Recent } from '../recent.ts'
import type { Passage } from '../text/passage.ts'

/** A trigger with its settings, ready to run. A finding quotes the rule and never the message, which it outlives. */
export interface Check {
  post?(post: Post, recent: Recent): string | undefined
  /** Given when each member who counts was added, up to the latest. */
  joins?(times: readonly number[]): string | undefined
  /** For a trigger that counts: what, how far back, and how many are enough. */
  counts?: { what: 'messages' | 'copies' | 'joins'; withinMs: number; enough: number }
  /** A rule that deletes also deletes what its sender wrote on the way to the limit. */
  deletesEarlier?: boolean
}

export interface TriggerDefinition<Settings extends z.ZodObject = z.ZodObject> {
  description: string
  /** Also the source of the trigger's GraphQL types. */
  settings: Settings
  /** A few words for a list of rules. */
  summary(settings: z.output<Settings>): string
  compile(settings: z.output<Settings>): Check
}

export function defineTrigger<Settings extends z.ZodObject>(
  definition: TriggerDefinition<Settings>,
): TriggerDefinition<Settings> {
  return definition
}

/** The first finding in any passage, with where it is. */
export function inPassages(find: (passage: Passage) => string | undefined): Check {
  return {
    post({ passages }) {
      for (const passage of passages) {
        const finding = find(passage)
        if (finding) return `${finding} in the ${passage.place}`
      }
      return undefined
    },
  }
}

export function between(least: number, most: number, meaning: string): z.ZodInt {
  const range = `from ${least} to ${most.toLocaleString('en')}`
  return z.int().min(least, `must be ${range}`).max(most, `must be ${range}`).describe(`${meaning}, ${range}.`)
}

export const deleteEarlier = z
  .boolean()
  .default(false)
  .describe("With the action DELETE, the member's messages that led up to the limit are deleted too.")

/** One line of a list. */
export function entry(longest: number): z.ZodString {
  return z
    .string()
    .refine((text) => text.length <= longest, {
      error: ({ input }) => `${quoted(String(input))} is over ${longest} characters long`,
      abort: true,
    })
    .refine((text) => text.isWellFormed(), { error: 'holds a broken Unicode character', abort: true })
    .refine((text) => !/\p{Cc}/u.test(text.trim()), { error: 'must not hold control characters', abort: true })
}

export function listOf(item: z.ZodString, most: number, what: string): z.ZodArray<z.ZodString> {
  return z
    .array(item)
    .max(most, `takes at most ${most.toLocaleString('en')} ${what}`)
    .overwrite((items) => [...new Set(items)])
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text)
}

export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`
}

export function within(seconds: number): string {
  if (seconds % 3600 === 0) return `within ${counted(seconds / 3600, 'hour')}`
  return `within ${seconds % 60 === 0 ? counted(seconds / 60, 'minute') : counted(seconds, 'second')}`
}
