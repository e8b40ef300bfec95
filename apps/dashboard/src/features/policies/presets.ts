import type { Preset } from '../../gen/graphql.ts'

export const PRESETS: readonly { value: Preset; title: string; description: string }[] = [
  { value: 'ADMINS_ONLY', title: 'Admins only', description: 'Only admins add or remove members and edit the group.' },
  {
    value: 'ALL_MEMBERS',
    title: 'All members',
    description: 'Everyone adds members. Admins remove them and edit the group.',
  },
  {
    value: 'XMTP_DEFAULT',
    title: 'XMTP default',
    description: 'Everyone adds members and edits the group. Admins remove.',
  },
]
