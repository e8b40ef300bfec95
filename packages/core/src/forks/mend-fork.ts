import { asInstallationId, type InboxId, type InstallationId } from '@reeve/engine'
import { z } from 'zod'
import { memberRef } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse } from '../operations/step.ts'

interface Plan {
  member: InboxId
  /** Without one, all of the member's devices. */
  installationId: InstallationId | null
}

/** One commit takes the devices' leaves away and gives them new ones, so the member and their role stay. */
export const mendFork = defineOperation({
  kind: 'MEND_FORK',
  needs: 'integrity.manage',
  input: z.object({
    member: memberRef,
    installationId: z
      .string()
      .toLowerCase()
      .regex(/^[0-9a-f]{64}$/, 'must be 64 hex digits')
      .nullish(),
  }),
  plan: async ({ member, installationId }, members): Promise<Plan> => ({
    member: await members.one(member),
    installationId: installationId ? asInstallationId(installationId) : null,
  }),

  nextStep({ state, bot, failed, stepsDone }, { member, installationId }) {
    if (stepsDone > 0) return done()
    const failure = failed.get(member)
    if (failure) return refuse(failure.code, failure.message)
    if (!state.members.has(member)) return refuse('NOT_FOUND', `${member} is not a member of this group.`)
    if (!state.superAdmins.has(bot)) {
      return refuse('POLICY_DENIED', 'Only a super admin may add a device again, and the bot is not one here.')
    }
    if (member === bot && !installationId) {
      return refuse('BAD_INPUT', 'A bot cannot add itself again. Another super admin must do that.')
    }
    const readd = (state.devices.get(member) ?? []).filter((device) => device === (installationId ?? device))
    if (readd.length === 0) return refuse('NOT_FOUND', `${member} has no such device in this group.`)
    return commit(`Give ${member} fresh keys`, { readd })
  },
})
