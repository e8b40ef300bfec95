import type { Role as EngineRole } from '@reeve/engine'
import type { Role } from '../gen/prisma/client.ts'

export const STORED_ROLES: Record<EngineRole, Role> = { member: 'MEMBER', admin: 'ADMIN', 'super-admin': 'SUPER_ADMIN' }

export const ROLE_WORDS: Record<Role, string> = {
  MEMBER: 'a plain member',
  ADMIN: 'an admin',
  SUPER_ADMIN: 'a super admin',
}

/** The highest role comes first. */
export const ROLE_ORDER: Record<Role, number> = { SUPER_ADMIN: 0, ADMIN: 1, MEMBER: 2 }
