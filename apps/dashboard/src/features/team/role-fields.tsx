import type { ReactNode } from 'react'
import type { OperatorRole } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Choices } from '../../ui/choices.tsx'
import { count } from '../../ui/count.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { GroupChecklist } from '../groups/group-checklist.tsx'
import { useAllGroups } from '../groups/use-all-groups.ts'
import { OPERATOR_ROLES } from './operator-roles.ts'

export interface RoleGrant {
  role: OperatorRole
  /** Null for the whole community. */
  groupIds: string[] | null
}

export const LEAST_GRANT: RoleGrant = { role: 'VIEWER', groupIds: null }

export function isGrantComplete({ groupIds }: RoleGrant): boolean {
  return groupIds?.length !== 0
}

export function RoleBadge({ role, groupIds }: RoleGrant): ReactNode {
  const limit = groupIds ? ` in ${count(groupIds.length, 'group')}` : ''
  return <Badge label={OPERATOR_ROLES[role].title + limit} />
}

export function RoleFields({ value, onChange }: { value: RoleGrant; onChange: (grant: RoleGrant) => void }): ReactNode {
  const { role, groupIds } = value
  return (
    <>
      <Choices
        label="Role"
        choices={Object.values(OPERATOR_ROLES)}
        value={role}
        onChange={(chosen) => onChange({ role: chosen, groupIds: chosen === 'OWNER' ? null : groupIds })}
      />
      {role !== 'OWNER' && (
        <Checkbox
          label="Only in some groups"
          description="The other groups stay hidden, and nothing that spans the community can be changed."
          checked={groupIds !== null}
          onChange={(limited) => onChange({ role, groupIds: limited ? [] : null })}
        />
      )}
      {groupIds && <Groups chosen={groupIds} onChange={(ids) => onChange({ role, groupIds: ids })} />}
    </>
  )
}

function Groups({ chosen, onChange }: { chosen: string[]; onChange: (ids: string[]) => void }) {
  const query = useAllGroups()
  return (
    <Loaded query={query}>
      {(groups) => (
        <GroupChecklist
          groups={groups}
          empty="There are no groups yet."
          chosen={new Set(chosen)}
          onChange={(ids) => onChange([...ids])}
        />
      )}
    </Loaded>
  )
}
