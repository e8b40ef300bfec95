import { type InstallationId, inspectKeyPackage, type VersionBand } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import { askNetwork } from '../errors.ts'
import type { DeviceFloor } from '../gen/prisma/client.ts'
import type { Group } from '../groups/groups.ts'
import { plainVersion } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { isAbove } from './versions.ts'

interface Verdict {
  outcome: 'SAFE' | 'LIKELY_TO_PAUSE' | 'UNKNOWN'
  evidence: string
}

export interface MemberImpact extends Verdict {
  inboxId: string
}

/** XMTP does not tell members each other's versions. They can only be bounded, and SAFE needs proof. */
export async function minVersionImpact(core: Core, actor: Actor, group: Group, asked: string): Promise<MemberImpact[]> {
  const { communityId, state } = group
  authorise(actor, 'community.read', communityId)
  const { version } = parseInput(z.object({ version: plainVersion }), { version: asked })

  const devices = [...state.devices.values()].flat()
  const [ourBots, floors, bands] = await Promise.all([
    botInboxesOf(core, communityId),
    core.db.deviceFloor.findMany({ where: { communityId, installationId: { in: devices } } }),
    bandsOf(core, devices),
  ])
  const floorsOf = Map.groupBy(floors, ({ installationId }) => installationId)

  return Array.from(state.members.keys(), (inboxId) => {
    if (ourBots.has(inboxId)) {
      const outcome = isAbove(version, core.protocolVersion) ? 'LIKELY_TO_PAUSE' : 'SAFE'
      return { inboxId, outcome, evidence: `This community's bots run ${core.protocolVersion}.` }
    }
    const verdicts = (state.devices.get(inboxId) ?? []).map((id) =>
      judgeDevice(version, bands.get(id), floorsOf.get(id)),
    )
    return { inboxId, ...worstOf(verdicts) }
  })
}

async function bandsOf({ network }: Core, devices: InstallationId[]): Promise<Map<InstallationId, VersionBand>> {
  const bands = new Map<InstallationId, VersionBand>()
  for (const [id, bytes] of await askNetwork("read members' key packages", () => network.fetchKeyPackages(devices))) {
    const keyPackage = await inspectKeyPackage(bytes, new Date())
    if ('versions' in keyPackage && keyPackage.installationId === id) bands.set(id, keyPackage.versions)
  }
  return bands
}

function judgeDevice(version: string, band: VersionBand | undefined, floors: DeviceFloor[] = []): Verdict {
  const floor = floors.find((seen) => !isAbove(version, seen.version))
  if (floor) {
    const day = floor.seenAt.toISOString().slice(0, 10)
    return { outcome: 'SAFE', evidence: `Was active on ${day} under a minimum version of ${floor.version}.` }
  }
  if (!band) return { outcome: 'UNKNOWN', evidence: 'Publishes no valid key package that would show its version.' }

  const range = [band.atLeast && `at least ${band.atLeast}`, band.below && `below ${band.below}`].filter(Boolean)
  const evidence = `Its published key package points to a version ${range.join(' and ') || 'that cannot be bounded'}.`
  if (band.atLeast && !isAbove(version, band.atLeast)) return { outcome: 'SAFE', evidence }
  if (band.below && !isAbove(band.below, version)) return { outcome: 'LIKELY_TO_PAUSE', evidence }
  return { outcome: 'UNKNOWN', evidence }
}

function worstOf(verdicts: Verdict[]): Verdict {
  const worst = (['LIKELY_TO_PAUSE', 'UNKNOWN', 'SAFE'] as const).flatMap((outcome) =>
    verdicts.filter((verdict) => verdict.outcome === outcome),
  )[0]
  if (!worst) return { outcome: 'UNKNOWN', evidence: 'Has no device in this group.' }
  if (verdicts.length === 1) return worst
  return { ...worst, evidence: `Of ${verdicts.length} devices, the least certain: ${worst.evidence}` }
}
