import { graphql } from '../../gen/gql.ts'
import type { WarningKind } from '../../gen/graphql.ts'

graphql(`
  fragment Warning on Warning { kind inboxId message mend }
`)

interface WarningWords {
  title: string
  button: string
  /** What the mend does, and what it costs. */
  effect: string
  needsSuperAdmin: boolean
}

export const WARNINGS: Record<WarningKind, WarningWords> = {
  BOT_LACKS_RIGHTS: {
    title: 'The bot is not a super admin here',
    button: 'Ask for the role',
    effect:
      'The bot writes in the group, where every member reads it, and asks a super admin to promote it from their chat app.',
    needsSuperAdmin: false,
  },
  MIN_VERSION_OPEN: {
    title: 'The minimum version is not protected',
    button: 'Protect it',
    effect: 'Only this permission changes. The minimum version itself stays as it is.',
    needsSuperAdmin: true,
  },
  ONE_SUPER_ADMIN: {
    title: 'Only one super admin',
    button: 'Appoint a second',
    effect: 'They control permissions and roles, and can demote any other super admin, including the bot.',
    needsSuperAdmin: true,
  },
  SUPER_ADMIN_NOT_MEMBER: {
    title: 'A super admin is not a member',
    button: 'Take the role away',
    effect: 'If they are added again, they come back as a plain member.',
    needsSuperAdmin: true,
  },
  ROLE_LEFT_BEHIND: {
    title: 'A removed admin still has the role',
    button: 'Take the role away',
    effect: 'They are a plain member from then on, also if they are added again.',
    needsSuperAdmin: false,
  },
  DEVICE_MISSING: {
    title: 'A member’s device is missing',
    button: 'Add them again',
    effect:
      'They are out of the group for a moment, and miss what is sent meanwhile. Ask them to open the app on the missing device first.',
    needsSuperAdmin: false,
  },
}
