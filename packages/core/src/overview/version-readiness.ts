import { asInboxId, type InstallationId, type VersionBand } from '@reeve/engine'
import { LRUCache } from 'lru-cache'
import type { Actor } from '../access/actor.ts'
import { authoriseList } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import { openGroupState } from '../groups/groups.ts'
import { invitableDevices } from '../members/devices.ts'
import { followedGroups } from '../people/list-people.ts'
import { isAbove } from '../versions/compare.ts'
import { judgeDevice, type Verdict, worstOf } from '../versions/device-versions.ts'

export interface Readiness {
  version: string
  safe: number
  unknown: number
  likelyToPause: number
}

export interface VersionReadiness {
  members: number
  sampled: number
  versions: Readiness[]
}

/** Each device costs a key package from the network, and a signature check. */
const SAMPLE = 250

/** The releases that a key package tells apart. */
const MILESTONES = ['1.3.0', '1.6.0']

const recentBands = new LRUCache<InstallationId, { band: VersionBand | undefined }>({
  max: 20_000,
  ttl: 10 * MINUTE_MS,
})

/** What a minimum version would do to the community's members, its own bots aside. */
export async function versionReadinessOf(core: Core, actor: Actor, communityId: string): Promise<VersionReadiness> {
  authoriseList(actor, 'community.read', communityId)
  const { members, sample } = await sampleDevices(core, actor, communityId)
  const devices = sample.flat()
  const [bands, floors] = await Promise.all([
    bandsOf(core, devices),
    core.db.deviceFloor.findMany({ where: { communityId, installationId: { in: devices } } }),
  ])
  const floorsOf = Map.groupBy(floors, ({ installationId }) => installationId)

  const candidates = [...MILESTONES.filter((each) => isAbove(core.protocolVersion, each)), core.protocolVersion]
  const versions = candidates.map((version) => {
    const verdicts = sample.map((own) =>
      worstOf(own.map((id) => judgeDevice(version, bands.get(id), floorsOf.get(id)))),
    )
    const count = (outcome: Verdict['outcome']): number => verdicts.filter((each) => each.outcome === outcome).length
    return { version, safe: count('SAFE'), unknown: count('UNKNOWN'), likelyToPause: count('LIKELY_TO_PAUSE') }
  })
  return { members, sampled: sample.length, versions }
}

/** Inbox ids are hashes, so the lowest ones are as good as a random sample, and stay the same between calls. */
async function sampleDevices(
  core: Core,
  actor: Actor,
  communityId: string,
): Promise<{ members: number; sample: (readonly InstallationId[])[] }> {
  const rows = await core.db.$queryRaw<{ inboxId: string; groupId: string; members: number }[]>`
    SELECT "inboxId", min("groupId") AS "groupId", count(*) OVER ()::int AS members FROM "Member"
    WHERE "groupId" IN (${followedGroups(actor, communityId)})
      AND "inboxId" NOT IN (SELECT "inboxId" FROM "Bot" WHERE "communityId" = ${communityId})
    GROUP BY 1 ORDER BY 1 LIMIT ${SAMPLE}`
  const groups = await core.db.group.findMany({
    where: { id: { in: [...new Set(rows.map(({ groupId }) => groupId))] } },
    select: { id: true, state: true },
  })
  const states = new Map(groups.map((group) => [group.id, openGroupState(core, group)]))
  const sample = rows.map(({ inboxId, groupId }) => states.get(groupId)?.devices.get(asInboxId(inboxId)) ?? [])
  return { members: rows[0]?.members ?? 0, sample }
}

async function bandsOf(core: Core, devices: InstallationId[]): Promise<Map<InstallationId, VersionBand | undefined>> {
  const recent = new Map(devices.map((id) => [id, recentBands.get(id)]))
  const missing = devices.filter((id) => !recent.get(id))
  const fetched = missing.length > 0 ? await invitableDevices(core, missing) : undefined
  for (const id of missing) recentBands.set(id, { band: fetched?.get(id) })
  return new Map(devices.map((id) => [id, recent.get(id)?.band ?? fetched?.get(id)]))
}
