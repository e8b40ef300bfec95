import type { Sanction, SanctionBatch } from '@reeve/core'
import { builder } from '../../builder.ts'

export const SanctionRef = builder.objectRef<Sanction>('Sanction')
export const SanctionBatchRef = builder.objectRef<SanctionBatch>('SanctionBatch')

export const SanctionKind = builder.enumType('SanctionKind', {
  description: 'XMTP cannot stop a send or a join, so each of these acts after the fact.',
  values: {
    DELETE: { description: "Has members' apps hide messages. The bot must be a super admin." },
    WARN: { description: 'Sends the member a DM.' },
    STRIKE: { description: 'Counts on the ladder until it expires.' },
    MUTE: { description: 'Deletes what the member sends until it ends.' },
    REMOVE: { description: 'Removes the member, who can be added again.' },
    BAN: { description: 'Removes the member, and again whenever someone adds them.' },
    LOCKDOWN: { description: "Lets only super admins add members or edit the group's details until it ends." },
  } as const,
})

export const purgeSince = {
  type: 'DateTime',
  required: false,
  description: 'Also deletes what the member has sent since then. `Community.purgePreview` counts it.',
} as const

export const addBack = {
  required: false,
  defaultValue: false,
  description: 'Also adds members back to the groups that they were taken from.',
} as const
