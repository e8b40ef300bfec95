import type { Role } from '../../gen/graphql.ts'

export const ROLES: Record<Role, { value: Role; title: string; description: string }> = {
  MEMBER: { value: 'MEMBER', title: 'Member', description: 'Reads and writes, and does what everyone is allowed to.' },
  ADMIN: { value: 'ADMIN', title: 'Admin', description: 'Also does what the permissions reserve for admins.' },
  SUPER_ADMIN: {
    value: 'SUPER_ADMIN',
    title: 'Super admin',
    description: 'Controls permissions and roles. They can demote any other super admin, including the bot.',
  },
}
