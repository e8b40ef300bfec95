import type { z } from 'zod'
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
