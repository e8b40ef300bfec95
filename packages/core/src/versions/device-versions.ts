import type { InstallationId, VersionBand } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { DeviceFloor } from '../gen/prisma/client.ts'
import type { Group } from '../groups/groups.ts'
import { invitableDevices } from '../members/devices.ts'
import { reaches } from './compare.ts'

export interface Verdict {
  outcome: 'SAFE' | 'LIKELY_TO_PAUSE' | 'UNKNOWN'
  evidence: string
}

/** XMTP does not tell members each other's versions. They can only be bounded, and SAFE needs proof. */
export async function judgeDevices(
  core: Core,
  communityId: string,
  groups: Group[],
  version: string,
): Promise<(device: InstallationId) => Verdict> {
  const devices = [...new Set(groups.flatMap(({ state }) => [...state.devices.values()].flat()))]
  const [floors, bands] = await Promise.all([
    core.db.$queryRaw<DeviceFloor[]>`
      SELECT * FROM "DeviceFloor" WHERE "communityId" = ${communityId} AND "installationId" = ANY(${devices}::text[])`,
    invitableDevices(core, devices),
  ])
  const floorsOf = Map.groupBy(floors, ({ installationId }) => installationId)
  return (device) => judgeDevice(version, bands.get(device), floorsOf.get(device))
}

export function judgeDevice(version: string, band: VersionBand | undefined, floors: DeviceFloor[] = []): Verdict {
  const floor = floors.find((seen) => reaches(seen.version, version))
  if (floor) {
    const day = floor.seenAt.toISOString().slice(0, 10)
    return { outcome: 'SAFE', evidence: `Was active on ${day} under a minimum version of ${floor.version}.` }
  }
  if (!band) return { outcome: 'UNKNOWN', evidence: 'Publishes no valid key package that would show its version.' }

  const range = [band.atLeast && `at least ${band.atLeast}`, band.below && `below ${band.below}`].filter(Boolean)
  const evidence = `Its published key package points to a version ${range.join(' and ') || 'that cannot be bounded'}.`
  if (reaches(band.atLeast, version)) return { outcome: 'SAFE', evidence }
  if (band.below && reaches(version, band.below)) return { outcome: 'LIKELY_TO_PAUSE', evidence }
  return { outcome: 'UNKNOWN', evidence }
}

export function worstOf(verdicts: Verdict[]): Verdict {
  const [worst] = (['LIKELY_TO_PAUSE', 'UNKNOWN', 'SAFE'] as const).flatMap((outcome) =>
    verdicts.filter((verdict) => verdict.outcome === outcome),
  )
  if (!worst) return { outcome: 'UNKNOWN', evidence: 'Has no device in this group.' }
  if (verdicts.length === 1) return worst
  return { ...worst, evidence: `Of ${verdicts.length} devices, the most at risk: ${worst.evidence}` }
}
