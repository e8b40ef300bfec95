import { FIELDS, type GroupState, permits } from '@reeve/engine'
import { z } from 'zod'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse, type Step } from '../operations/step.ts'
import { holds, type PolicyEntry, policyEntries, withEntry } from './policy-entries.ts'

export const setPolicies = defineOperation({
  kind: 'SET_POLICIES',
  needs: 'groups.govern',
  input: z.object({ policies: policyEntries }),
  plan: (input) => input,
  nextStep: ({ state }, { policies }) => policiesStep(state, policies),
})

/** Without a policy, any admin could set the minimum version and so pause the bot. */
export const GUARDED_FLOOR: PolicyEntry = { action: 'UPDATE_METADATA', field: FIELDS.minVersion, option: 'SUPER_ADMIN' }

export function policiesStep(state: GroupState, entries: PolicyEntry[]): Step {
  const changes = entries.filter((entry) => !holds(state.policies, entry))
  if (changes.length === 0) return done()
  // XMTP's clients never evaluate this policy. XIP-47 says that it binds, so Reeve lets it.
  if (!permits(state.policies.updatePermissions, 'super-admin')) {
    return refuse('POLICY_DENIED', "This group's policies say that nobody may change them.")
  }

  const changed = changes.reduce(withEntry, state.policies)
  const policies = changed.metadata.has(FIELDS.minVersion) ? changed : withEntry(changed, GUARDED_FLOOR)
  return commit(changes.length === 1 ? 'Change a policy' : `Change ${changes.length} policies`, { policies })
}
