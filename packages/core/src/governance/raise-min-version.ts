import { compareVersions, FIELDS } from '@reeve/engine'
import { z } from 'zod'
import { plainVersion } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse } from '../operations/step.ts'
import { isAbove } from './versions.ts'

export const raiseMinVersion = defineOperation({
  kind: 'RAISE_MIN_VERSION',
  needs: 'groups.govern',
  input: z.object({ version: plainVersion }),
  plan: (input) => input,

  nextStep({ state, protocolVersion }, { version }) {
    if (isAbove(version, protocolVersion)) {
      return refuse('VERSION_ABOVE_BOT', `The bot runs ${protocolVersion}, so a minimum of ${version} would pause it.`)
    }
    const floor = state.attributes.get(FIELDS.minVersion)
    if (floor !== undefined && isAbove(floor, version)) {
      return refuse('VERSION_NOT_RAISED', `The minimum version is already ${floor}. Lowering it would resume nobody.`)
    }
    if (floor !== undefined && compareVersions(floor, version) === 0) return done()
    return commit(`Raise the minimum version to ${version}`, { attributes: new Map([[FIELDS.minVersion, version]]) })
  },
})
