import { FIELDS } from '../permissions/fields.ts'
import type { GroupState } from '../permissions/group-state.ts'

/** How long a message lasts from the moment it is read, if the group's messages disappear. */
export function disappearsAfterMs({ attributes }: Pick<GroupState, 'attributes'>): number | undefined {
  // Real clients use the start only as a switch; they never compare it with a message's time.
  const isOn = positiveInt64(attributes.get(FIELDS.disappearFrom)) !== undefined
  const lifetimeNs = positiveInt64(attributes.get(FIELDS.disappearIn))
  return isOn && lifetimeNs ? Number((lifetimeNs + 999_999n) / 1_000_000n) : undefined
}

function positiveInt64(text: string | undefined): bigint | undefined {
  const digits = /^\+?0*([1-9]\d{0,18})$/.exec(text ?? '')?.[1]
  return digits && BigInt(digits) < 2n ** 63n ? BigInt(digits) : undefined
}
