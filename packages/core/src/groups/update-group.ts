import { disappearsAfterMs, FIELDS, LOG_SIGNER_FIELD } from '@reeve/engine'
import { z } from 'zod'
import { fieldName, groupName, seconds, text, withDefault } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done } from '../operations/step.ts'

const XMTP_FIELDS: string[] = [...Object.values(FIELDS), LOG_SIGNER_FIELD]

export function isCustomField(field: string): boolean {
  return !XMTP_FIELDS.includes(field)
}

const customFields = z
  .array(z.object({ field: fieldName.refine(isCustomField, "is one of XMTP's own fields"), value: text(8192) }))
  .max(20, 'takes at most 20 fields at a time')
  .refine((all) => new Set(all.map(({ field }) => field)).size === all.length, 'names one field twice')

export const updateGroup = defineOperation({
  kind: 'UPDATE_GROUP',
  needs: 'groups.manage',
  input: z.object({
    name: groupName.nullish(),
    description: text(1000).nullish(),
    imageUrl: text(2048).nullish(),
    appData: text(8192).nullish(),
    disappearAfterSeconds: seconds.nullish(),
    customFields: withDefault(customFields, []),
  }),

  plan({ customFields, disappearAfterSeconds, ...details }) {
    const attributes = (['name', 'description', 'imageUrl', 'appData'] as const).flatMap((key) => {
      const value = details[key]
      return typeof value === 'string' ? [{ field: FIELDS[key], value }] : []
    })
    const disappearing =
      typeof disappearAfterSeconds === 'number' ? { afterMs: disappearAfterSeconds * 1000, fromMs: Date.now() } : null
    return { attributes: [...attributes, ...customFields], disappearing }
  },

  nextStep({ state }, { attributes, disappearing }) {
    const changes = new Map<string, string>()
    for (const { field, value } of attributes)
      if ((state.attributes.get(field) ?? '') !== value) changes.set(field, value)
    if (disappearing && disappearing.afterMs !== (disappearsAfterMs(state) ?? 0)) {
      const { afterMs, fromMs } = disappearing
      changes.set(FIELDS.disappearIn, nanoseconds(afterMs)).set(FIELDS.disappearFrom, nanoseconds(afterMs && fromMs))
    }
    return changes.size > 0 ? commit("Change the group's details", { attributes: changes }) : done()
  },
})

function nanoseconds(ms: number): string {
  return String(BigInt(ms) * 1_000_000n)
}
