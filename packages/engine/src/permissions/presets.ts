import { FIELDS } from './fields.ts'
import type { PolicyOption, PolicySet } from './policy.ts'

/** The first two as XIP-47 words them; the last as libxmtp ships it, where any member edits the group's details. */
export type Preset = 'ALL_MEMBERS' | 'ADMINS_ONLY' | 'XMTP_DEFAULT'

const PRESETS: Record<Preset, { addMember: PolicyOption; details: PolicyOption }> = {
  ALL_MEMBERS: { addMember: 'allow', details: 'admin' },
  ADMINS_ONLY: { addMember: 'admin', details: 'admin' },
  XMTP_DEFAULT: { addMember: 'allow', details: 'allow' },
}

export function presetPolicies(preset: Preset): PolicySet {
  const { addMember, details } = PRESETS[preset]
  return {
    addMember,
    removeMember: 'admin',
    addAdmin: 'super-admin',
    removeAdmin: 'super-admin',
    updatePermissions: 'super-admin',
    metadata: new Map([
      [FIELDS.name, details],
      [FIELDS.description, details],
      [FIELDS.imageUrl, details],
      [FIELDS.appData, details],
      [FIELDS.disappearFrom, 'admin'],
      [FIELDS.disappearIn, 'admin'],
      [FIELDS.minVersion, 'super-admin'],
    ]),
  }
}
