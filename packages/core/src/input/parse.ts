import type { z } from 'zod'
import { ReeveError } from '../errors.ts'

/** Refuses with the first fault, as "field: what is wrong". */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data

  const [issue] = parsed.error.issues
  const field = issue?.path.join('.')
  throw new ReeveError('BAD_INPUT', `${field ? `${field}: ` : ''}${issue?.message}.`)
}
