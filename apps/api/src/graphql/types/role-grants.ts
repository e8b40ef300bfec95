import type { InputFieldMap } from '@pothos/core'
import type { InputFields } from '../builder.ts'
import { optionalList } from '../mutation.ts'
import { OperatorRole } from '../refs.ts'

export function roleInput(t: InputFields): InputFieldMap {
  return {
    role: t.field({ type: OperatorRole }),
    groupIds: t.idList({ ...optionalList, description: 'Limits any role but OWNER to these groups, at most 500.' }),
  }
}

export const groupLimit = {
  nullable: true,
  description: 'The groups to which the role is limited. Null for the whole community.',
  resolve: ({ groupIds }: { groupIds: string[] }) => (groupIds.length > 0 ? groupIds : null),
} as const
