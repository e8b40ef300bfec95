import { type Address, asAddress, asInboxId, type InboxId, isInboxId, isPlainVersion } from '@reeve/engine'
import { z } from 'zod'
import { DAY_SECONDS } from '../durations.ts'

/** What a caller sent, cut short enough for a refusal. */
export function quoted(given: unknown): string {
  return JSON.stringify(String(given).slice(0, 80))
}

/** Text whose limit, like XMTP's, counts UTF-8 bytes. */
export function text(maxBytes: number): z.ZodString {
  return z
    .string()
    .refine((value) => value.isWellFormed(), 'holds a broken Unicode character')
    .refine((value) => Buffer.byteLength(value) <= maxBytes, {
      error: ({ input }) => `is ${Buffer.byteLength(String(input))} bytes long, over the limit of ${maxBytes} bytes`,
    })
}

/** The name of a community, a bot or a key. */
export const label = text(100)
  .trim()
  .min(1, 'must not be empty')
  .refine((value) => !/\p{Cc}/u.test(value), 'must not hold control characters')

export const fieldName = text(100)
  .min(1, 'must not be empty')
  .refine((value) => !/\p{Cc}/u.test(value), 'must not hold control characters')

export const groupName = text(100)

/** Clients of different ages disagree about every other form, and would fork over it. */
export const plainVersion = z
  .string()
  .refine(isPlainVersion, 'must be three numbers without leading zeros, such as 1.10.0')

export type MemberRef = { given: string } & ({ inboxId: InboxId } | { address: Address })

export const memberRef = z.string().transform((given, context): MemberRef => {
  const id = given.trim().toLowerCase()
  if (isInboxId(id)) return { given, inboxId: asInboxId(id) }
  if (/^0x[0-9a-f]{40}$/.test(id)) return { given, address: asAddress(id) }

  context.addIssue(
    `${quoted(given)} is neither an inbox id (64 hex digits) nor a wallet address (0x and 40 hex digits)`,
  )
  return z.NEVER
})

/** The inbox id or the address, whichever was given, in lower case. */
export function idOrAddress(ref: MemberRef): string {
  return 'address' in ref ? ref.address : ref.inboxId
}

export const memberRefs = z.array(memberRef).max(1000, 'takes at most 1,000 members at a time')

/** GraphQL lets a caller pass null for any argument that has a default. */
export function withDefault<Schema extends z.ZodType>(
  schema: Schema,
  fallback: z.input<Schema>,
): z.ZodType<z.output<Schema>> {
  return z.preprocess((value) => value ?? fallback, schema)
}

const YEAR_SECONDS = 365 * DAY_SECONDS

export const seconds = z.int().min(0, 'must not be negative').max(YEAR_SECONDS, 'must be at most a year')

/** Stored in a plan, so as milliseconds. A time that has passed means now. */
export const startAt = z
  .date()
  .refine((date) => date.getTime() < Date.now() + YEAR_SECONDS * 1000, 'must be within a year')
  .nullish()
  .transform((date) => date?.getTime() ?? 0)

export const groupIds = z.array(z.string()).max(10_000, 'takes at most 10,000 groups').nullish()
