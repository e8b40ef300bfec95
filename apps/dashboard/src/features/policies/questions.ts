import type { PolicyAction, PolicyFragment, PolicyOption, Role } from '../../gen/graphql.ts'
import { clip } from '../../ui/clip.ts'

/** One policy, as something a manager is asked: "Who can {deed}?" */
export interface Question extends PolicyFragment {
  key: string
  topic: (typeof TOPICS)[number]
  deed: string
}

export const TOPICS = ['Members', 'The group', 'Control'] as const

export const OPTION_WORDS: Record<PolicyOption, string> = {
  ALLOW: 'Everyone',
  ADMIN: 'Admins',
  SUPER_ADMIN: 'Super admins',
  DENY: 'Nobody',
}

export const MIN_VERSION_FIELD = 'minimum_supported_protocol_version'

const KNOWN: readonly [Question['topic'], deed: string, PolicyAction, field?: string][] = [
  ['Members', 'add members', 'ADD_MEMBER'],
  ['Members', 'remove members', 'REMOVE_MEMBER'],
  ['The group', 'change the name', 'UPDATE_METADATA', 'group_name'],
  ['The group', 'change the description', 'UPDATE_METADATA', 'description'],
  ['The group', 'change the picture', 'UPDATE_METADATA', 'group_image_url_square'],
  ['The group', 'turn disappearing messages on or off', 'UPDATE_METADATA', 'message_disappear_from_ns'],
  ['The group', 'set how soon messages disappear', 'UPDATE_METADATA', 'message_disappear_in_ns'],
  ['The group', 'change the data that apps store here', 'UPDATE_METADATA', 'app_data'],
  ['Control', 'appoint admins', 'ADD_ADMIN'],
  ['Control', 'dismiss admins', 'REMOVE_ADMIN'],
  ['Control', 'raise the minimum version', 'UPDATE_METADATA', MIN_VERSION_FIELD],
  ['Control', 'change these permissions', 'UPDATE_PERMISSIONS'],
]

export function questionsOf(policies: readonly PolicyFragment[]): Question[] {
  const options = new Map(policies.map((policy) => [keyOf(policy), policy.option]))
  const known = KNOWN.map(([topic, deed, action, field = null]) => {
    const key = keyOf({ action, field })
    // XMTP leaves a field that has no policy to the admins.
    return { key, topic, deed, action, field, option: options.get(key) ?? 'ADMIN' }
  })
  const custom = policies
    .filter((policy) => !known.some(({ key }) => key === keyOf(policy)))
    .map(
      (policy): Question => ({
        ...policy,
        key: keyOf(policy),
        topic: 'The group',
        deed: `change “${clip(policy.field ?? '', 100)}”`,
      }),
    )
  return [...known, ...custom]
}

/** The policy that a field has until it is given one. */
export function fieldPolicy(field: string): PolicyFragment {
  // XMTP keeps a field that starts with an underscore for super admins.
  return { action: 'UPDATE_METADATA', field, option: field.startsWith('_') ? 'SUPER_ADMIN' : 'ADMIN' }
}

export function problemWithNewField(field: string, taken: readonly (string | null)[]): string | undefined {
  if (KNOWN.some(([, , , known]) => known === field)) return 'That is one of XMTP’s own fields, and is listed already.'
  if (taken.includes(field)) return 'That field is listed already.'
  return new TextEncoder().encode(field).length > 100 ? 'At most 100 bytes.' : undefined
}

export function keyOf({ action, field }: Pick<PolicyFragment, 'action' | 'field'>): string {
  return `${action}:${field ?? ''}`
}

export function optionsFor({ action }: PolicyFragment): PolicyOption[] {
  const restricted: PolicyOption[] = ['ADMIN', 'SUPER_ADMIN', 'DENY']
  // XMTP's wire has no "everyone" for the policies on roles and permissions.
  return ['ADD_ADMIN', 'REMOVE_ADMIN', 'UPDATE_PERMISSIONS'].includes(action) ? restricted : ['ALLOW', ...restricted]
}

export function permits(option: PolicyOption, role: Role): boolean {
  return option === 'ALLOW' || option === role || (option === 'ADMIN' && role === 'SUPER_ADMIN')
}
