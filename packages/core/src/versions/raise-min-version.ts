import { FIELDS, type GroupState } from '@reeve/engine'
import { z } from 'zod'
import type { Permission } from '../access/permissions.ts'
import { type Failure, ReeveError } from '../errors.ts'
import { plainVersion } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse, type Situation, type Step, together } from '../operations/step.ts'
import { isAbove, reaches } from './compare.ts'

export const raiseMinVersion = defineOperation({
  kind: 'RAISE_MIN_VERSION',
  needs: 'groups.govern',
  input: z.object({ version: plainVersion }),
  plan: (input) => input,

  precheck({ state }, { version }) {
    const floor = floorOf(state)
    if (floor === undefined || !isAbove(floor, version)) return undefined
    return {
      code: 'VERSION_NOT_RAISED',
      message: `The minimum version is already ${floor}. Lowering it would resume nobody.`,
    }
  },

  nextStep: (situation, { version }) => raiseStep(situation, version),
})

export function floorOf({ attributes }: GroupState): string | undefined {
  return attributes.get(FIELDS.minVersion)
}

export function whyAboveBot(version: string, protocolVersion: string): Failure | undefined {
  if (!isAbove(version, protocolVersion)) return undefined
  return {
    code: 'VERSION_ABOVE_BOT',
    message: `The bot runs ${protocolVersion}, so a minimum of ${version} would pause it.`,
  }
}

export function raiseStep({ state, protocolVersion }: Situation, version: string | null | undefined): Step {
  if (!version || reaches(floorOf(state), version)) return done()
  const failure = whyAboveBot(version, protocolVersion)
  if (failure) return refuse(failure.code, failure.message)
  return commit(`Raise the minimum version to ${version}`, { attributes: new Map([[FIELDS.minVersion, version]]) })
}

/** XIP-72 lets a raise share the commit that adds or removes someone, so that no client sees one without the other. */
export function withRaise(step: Step, situation: Situation, version: string | undefined): Step {
  return together([step, raiseStep(situation, version)])
}

export function ridingVersion(
  version: string | null | undefined,
  may: (permission: Permission) => boolean,
): string | undefined {
  if (version && !may('groups.govern'))
    throw new ReeveError('FORBIDDEN', 'It takes the role ADMIN to raise a minimum version.')
  return version ?? undefined
}
