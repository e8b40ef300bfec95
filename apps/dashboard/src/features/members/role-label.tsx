import type { ReactNode } from 'react'
import type { Role } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { ROLES } from './roles.ts'

export function RoleLabel({ role }: { role: Role }): ReactNode {
  const { title } = ROLES[role]
  return role === 'MEMBER' ? title : <Badge tone={role === 'SUPER_ADMIN' ? 'accent' : 'neutral'} label={title} />
}
