import { z } from 'zod'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type MemberRef, text } from '../input/fields.ts'
import { namedMembers } from '../operations/named-members.ts'

export const sanctionReason = text(500).trim()

export const sanctionGroupId = z.string().refine(isId, 'is not the id of a group').nullish()

export const sanctionEnd = z
  .date()
  .refine((date) => date > new Date(), 'must be in the future')
  .refine((date) => date.getUTCFullYear() <= 9999, 'must be before the year 10000')
  .nullish()

export const purgeSince = z
  .date()
  .refine((date) => date <= new Date(), 'must be in the past')
  .transform((date) => new Date(Math.max(date.getTime(), 0)))

export interface Identity {
  /** The inbox id, if there is one yet. */
  member?: string | undefined
  address?: string | undefined
}

/** An address that belongs to no inbox is no fault: it can be banned before it is registered. */
export async function identify(core: Core, refs: MemberRef[]): Promise<Identity[]> {
  const named = namedMembers(core)
  await named.many(refs)
  return refs.map((ref, index) => ({
    member: named.all[index]?.inboxId,
    address: 'address' in ref ? ref.address : undefined,
  }))
}
