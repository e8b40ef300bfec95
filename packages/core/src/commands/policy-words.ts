import { FIELDS } from '@reeve/engine'
import type { PolicyEntry } from '../governance/policy-entries.ts'

type Question =
  { action: Exclude<PolicyEntry['action'], 'UPDATE_METADATA'> } | { action: 'UPDATE_METADATA'; field: string }

const field = (name: string): Question => ({ action: 'UPDATE_METADATA', field: name })

/** What a person types for each policy. Disappearing messages take two fields, which only work together. */
export const POLICY_WORDS = new Map<string, Question[]>([
  ['add-members', [{ action: 'ADD_MEMBER' }]],
  ['remove-members', [{ action: 'REMOVE_MEMBER' }]],
  ['name', [field(FIELDS.name)]],
  ['description', [field(FIELDS.description)]],
  ['picture', [field(FIELDS.imageUrl)]],
  ['app-data', [field(FIELDS.appData)]],
  ['disappearing', [field(FIELDS.disappearIn), field(FIELDS.disappearFrom)]],
  ['min-version', [field(FIELDS.minVersion)]],
  ['add-admins', [{ action: 'ADD_ADMIN' }]],
  ['remove-admins', [{ action: 'REMOVE_ADMIN' }]],
  ['policies', [{ action: 'UPDATE_PERMISSIONS' }]],
])

export const OPTION_WORDS = new Map<string, PolicyEntry['option']>([
  ['everyone', 'ALLOW'],
  ['admins', 'ADMIN'],
  ['super-admins', 'SUPER_ADMIN'],
  ['nobody', 'DENY'],
])
