import type { GroupState, InboxId } from '@reeve/engine'
import { entriesOf, holds, type PolicyEntry, subjectOf, WHO } from '../governance/policy-entries.ts'
import { reaches } from '../versions/compare.ts'
import { floorOf } from '../versions/raise-min-version.ts'

/** What a template requires. It is silent on every policy and person that it does not name. */
export type Terms = {
  policies: PolicyEntry[]
  admins: InboxId[]
  superAdmins: InboxId[]
  minVersion: string | null
}

/** A JSON column that only Reeve writes. */
export function storedTerms(json: unknown): Terms {
  return json as Terms
}

export interface Shortfall {
  absent: InboxId[]
  /** A super admin has all of an admin's rights, and so counts as one. */
  admins: InboxId[]
  superAdmins: InboxId[]
  policies: PolicyEntry[]
  minVersion: string | undefined
}

export function shortfallOf(state: GroupState, terms: Terms): Shortfall {
  const superAdmins = terms.superAdmins.filter((id) => !state.superAdmins.has(id))
  return {
    absent: [...terms.superAdmins, ...terms.admins].filter((id) => !state.members.has(id)),
    admins: terms.admins.filter((id) => !state.admins.has(id) && !state.superAdmins.has(id)),
    superAdmins,
    policies: terms.policies.filter((entry) => !holds(state.policies, entry)),
    minVersion: terms.minVersion && !reaches(floorOf(state), terms.minVersion) ? terms.minVersion : undefined,
  }
}

/** Each way in which the group falls short, as the change that would mend it. */
export function differences(state: GroupState, terms: Terms): string[] {
  const { absent, admins, superAdmins, policies, minVersion } = shortfallOf(state, terms)
  const current = new Map(entriesOf(state.policies).map((entry) => [subjectOf(entry), WHO[entry.option]]))
  return [
    ...policies.map((entry) => {
      const [now, wanted] = [current.get(subjectOf(entry)), WHO[entry.option]]
      return `Who may ${subjectOf(entry)}: from ${now && now !== wanted ? now : 'the default'} to ${wanted}.`
    }),
    ...absent.map((id) => `Add ${id}.`),
    ...superAdmins.map((id) => `Make ${id} a super admin.`),
    ...admins.map((id) => `Make ${id} an admin.`),
    ...(minVersion ? [`Raise the minimum version to ${minVersion}. This cannot be undone.`] : []),
  ]
}
