import { FIELDS } from '../permissions/fields.ts'
import type { GroupState } from '../permissions/group-state.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import { compareVersions, isReadableVersion } from './version.ts'

/** Applies to every commit that leaves a floor in place, not only to one that sets it. */
export function judgeFloorSyntax({ attributes }: GroupState): Refusal | undefined {
  const floor = attributes.get(FIELDS.minVersion)
  if (floor === undefined || isReadableVersion(floor)) return undefined
  return refuse('BAD_INPUT', `The minimum version ${quote(floor)} is not of the form X.Y.Z.`)
}

/** The group's floor, if it pauses a client of this version. */
export function floorAbove({ attributes }: GroupState, version: string): string | undefined {
  const floor = attributes.get(FIELDS.minVersion)
  return floor !== undefined && compareVersions(floor, version) === 1 ? floor : undefined
}
