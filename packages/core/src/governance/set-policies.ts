import { FIELDS, permits } from '@reeve/engine'
import { z } from 'zod'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse } from '../operations/step.ts'
import { holds, policyEntry, subjectOf, withEntry } from './policy-entries.ts'

export const setPolicies = defineOperation({
  kind: 'SET_POLICIES',
  needs: 'groups.govern',
  input: z.object({
    policies: z
      .array(policyEntry)
      .max(100, 'takes at most 100 entries at a time')
      .refine((entries) => new Set(entries.map(subjectOf)).size === entries.length, 'names one policy twice'),
  }),
  plan: (input) => input,

  nextStep({ state }, { policies: entries }) {
    const changes = entries.filter((entry) => !holds(state.policies, entry))
    if (changes.length === 0) return done()
    // XMTP's clients never evaluate this policy. XIP-47 says that it binds, so Reeve lets it.
    if (!permits(state.policies.updatePermissions, 'super-admin')) {
      return refuse('POLICY_DENIED', "This group's policies say that nobody may change them.")
    }

    let policies = changes.reduce(withEntry, state.policies)
    // Without a policy, any admin could set the minimum version and so pause the bot.
    if (!policies.metadata.has(FIELDS.minVersion)) {
      policies = withEntry(policies, { action: 'UPDATE_METADATA', field: FIELDS.minVersion, option: 'SUPER_ADMIN' })
    }
    return commit(changes.length === 1 ? 'Change a policy' : `Change ${changes.length} policies`, { policies })
  },
})
