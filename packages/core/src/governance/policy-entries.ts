import { FIELDS, fieldPolicy, optionOf, type Policy, type PolicyOption, type PolicySet } from '@reeve/engine'
import { z } from 'zod'
import { fieldName } from '../input/fields.ts'

const ACTIONS = {
  ADD_MEMBER: 'addMember',
  REMOVE_MEMBER: 'removeMember',
  ADD_ADMIN: 'addAdmin',
  REMOVE_ADMIN: 'removeAdmin',
  UPDATE_PERMISSIONS: 'updatePermissions',
} as const

const WORDS: Record<FixedAction, string> = {
  ADD_MEMBER: 'add members',
  REMOVE_MEMBER: 'remove members',
  ADD_ADMIN: 'appoint admins',
  REMOVE_ADMIN: 'dismiss admins',
  UPDATE_PERMISSIONS: 'set policies',
}

export const WHO: Record<OptionName, string> = {
  ALLOW: 'everyone',
  ADMIN: 'admins',
  SUPER_ADMIN: 'super admins',
  DENY: 'nobody',
}

const OPTIONS = { ALLOW: 'allow', DENY: 'deny', ADMIN: 'admin', SUPER_ADMIN: 'super-admin' } as const
const OPTION_NAMES = { allow: 'ALLOW', deny: 'DENY', admin: 'ADMIN', 'super-admin': 'SUPER_ADMIN' } as const

type FixedAction = keyof typeof ACTIONS
type OptionName = keyof typeof OPTIONS

/** One line of a policy set, as the API shows and takes it. */
export type PolicyEntry = { option: OptionName } & (
  | { action: FixedAction; field?: null | undefined }
  | { action: 'UPDATE_METADATA'; field: string }
)

const option = z.enum(['ALLOW', 'DENY', 'ADMIN', 'SUPER_ADMIN'])
const noField = z.null('is only for UPDATE_METADATA').optional()

const policyEntry: z.ZodType<PolicyEntry> = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['ADD_MEMBER', 'REMOVE_MEMBER']), field: noField, option }),
  z.object({
    action: z.enum(['ADD_ADMIN', 'REMOVE_ADMIN', 'UPDATE_PERMISSIONS']),
    field: noField,
    option: option.exclude(['ALLOW'], 'cannot be ALLOW: XMTP never lets plain members change admins or policies'),
  }),
  z.object({
    action: z.literal('UPDATE_METADATA'),
    field: z.string('is needed for UPDATE_METADATA, such as group_name').pipe(fieldName),
    option,
  }),
])

export const policyEntries = z
  .array(policyEntry)
  .max(100, 'takes at most 100 entries')
  .refine((entries) => new Set(entries.map(subjectOf)).size === entries.length, 'names one policy twice')

/** XMTP's own fields are listed even where the set has no entry for them, with the policy that then applies. */
export function entriesOf(policies: PolicySet): PolicyEntry[] {
  const name = (policy: Policy): OptionName => OPTION_NAMES[optionOf(policy)]
  const fixed = (action: FixedAction): PolicyEntry => ({ action, option: name(policies[ACTIONS[action]]) })
  const fields = new Set([...Object.values(FIELDS), ...[...policies.metadata.keys()].sort()])
  return [
    fixed('ADD_MEMBER'),
    fixed('REMOVE_MEMBER'),
    ...Array.from(fields, (field): PolicyEntry => {
      return { action: 'UPDATE_METADATA', field, option: name(fieldPolicy(policies, field)) }
    }),
    fixed('ADD_ADMIN'),
    fixed('REMOVE_ADMIN'),
    fixed('UPDATE_PERMISSIONS'),
  ]
}

/** A nested policy that amounts to the entry's option holds it, and so is kept as it is. */
export function holds(policies: PolicySet, entry: PolicyEntry): boolean {
  const policy =
    entry.action === 'UPDATE_METADATA' ? policies.metadata.get(entry.field) : policies[ACTIONS[entry.action]]
  return policy !== undefined && optionOf(policy) === OPTIONS[entry.option]
}

export function withEntry(policies: PolicySet, entry: PolicyEntry): PolicySet {
  const policy: PolicyOption = OPTIONS[entry.option]
  return entry.action === 'UPDATE_METADATA'
    ? { ...policies, metadata: new Map(policies.metadata).set(entry.field, policy) }
    : { ...policies, [ACTIONS[entry.action]]: policy }
}

/** What an entry governs; two entries conflict when this is equal. */
export function subjectOf(entry: PolicyEntry): string {
  return entry.action === 'UPDATE_METADATA' ? `change ${wordsFor(entry.field)}` : WORDS[entry.action]
}

const FIELD_WORDS = new Map<string, string>([
  [FIELDS.name, 'the name'],
  [FIELDS.description, 'the description'],
  [FIELDS.imageUrl, 'the picture'],
  [FIELDS.appData, 'the app data'],
  [FIELDS.disappearFrom, 'whether messages disappear'],
  [FIELDS.disappearIn, 'how soon messages disappear'],
  [FIELDS.minVersion, 'the minimum version'],
])

export function wordsFor(field: string): string {
  return FIELD_WORDS.get(field) ?? `the field "${field}"`
}
