import { FIELDS } from '@reeve/engine'
import { z } from 'zod'
import { groupName, text } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done } from '../operations/step.ts'

export const updateGroup = defineOperation({
  kind: 'UPDATE_GROUP',
  needs: 'groups.manage',
  input: z.object({ name: groupName.nullish(), description: text(1000).nullish() }),
  plan({ name, description }) {
    const given = [
      [FIELDS.name, name],
      [FIELDS.description, description],
    ] as const
    return { attributes: given.flatMap(([field, value]) => (typeof value === 'string' ? [{ field, value }] : [])) }
  },

  nextStep({ state }, { attributes }) {
    const changes = attributes.filter(({ field, value }) => (state.attributes.get(field) ?? '') !== value)
    if (changes.length === 0) return done()
    return commit("Change the group's details", {
      attributes: new Map(changes.map(({ field, value }) => [field, value])),
    })
  },
})
