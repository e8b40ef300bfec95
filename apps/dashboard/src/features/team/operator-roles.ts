import type { OperatorRole } from '../../gen/graphql.ts'

export const OPERATOR_ROLES: Record<OperatorRole, { value: OperatorRole; title: string; description: string }> = {
  REVIEWER: { value: 'REVIEWER', title: 'Reviewer', description: 'Works on the review queue, and sees nothing else.' },
  VIEWER: { value: 'VIEWER', title: 'Viewer', description: 'Sees bots, groups and members, and changes nothing.' },
  MODERATOR: {
    value: 'MODERATOR',
    title: 'Moderator',
    description: 'Also works on the review queue, sanctions, adds and removes members, and writes to them.',
  },
  ADMIN: {
    value: 'ADMIN',
    title: 'Admin',
    description: 'Also manages bots, groups and rules, approves requests, and reads messages and the audit log.',
  },
  OWNER: { value: 'OWNER', title: 'Owner', description: 'Everything, including the team and API keys.' },
}
