import { FIELDS, type PolicySet } from '@reeve/engine'
import { entriesOf, type PolicyEntry, subjectOf } from '../../governance/policy-entries.ts'
import type { Terms } from '../../templates/terms.ts'

const LOCKED_FIELDS: string[] = [FIELDS.name, FIELDS.description, FIELDS.imageUrl, FIELDS.appData]

/** What a raid can abuse: adding members, and the details that everyone sees. */
export function isLocked(entry: PolicyEntry): boolean {
  return entry.action === 'UPDATE_METADATA' ? LOCKED_FIELDS.includes(entry.field) : entry.action === 'ADD_MEMBER'
}

/** The locked policies that let more than super admins act. */
export function openEntries(policies: PolicySet): PolicyEntry[] {
  return entriesOf(policies).filter(
    (entry) => isLocked(entry) && (entry.option === 'ALLOW' || entry.option === 'ADMIN'),
  )
}

/** What a lockdown restores, less the policies that someone has since set to something else. */
export function restorable(policies: PolicySet, earlier: readonly PolicyEntry[]): PolicyEntry[] {
  const held = entriesOf(policies).filter(({ option }) => option === 'SUPER_ADMIN')
  return earlier.filter((entry) => held.some((each) => subjectOf(each) === subjectOf(entry)))
}

export function overriding(earlier: readonly PolicyEntry[], later: readonly PolicyEntry[]): PolicyEntry[] {
  return [...new Map([...earlier, ...later].map((entry) => [subjectOf(entry), entry])).values()]
}

/** A lockdown outranks a template: while it lasts, the template is silent on the locked policies. */
export function termsDuring(lockedDown: boolean, terms: Terms): Terms {
  return lockedDown ? { ...terms, policies: terms.policies.filter((entry) => !isLocked(entry)) } : terms
}
