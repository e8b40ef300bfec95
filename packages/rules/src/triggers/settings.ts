import { quote } from '@reeve/engine'
import { z } from 'zod'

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
      error: ({ input }) => `${quote(String(input))} is over ${longest} characters long`,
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
