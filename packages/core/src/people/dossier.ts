import { asInboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authoriseList, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Member, Thread } from '../gen/prisma/client.ts'
import { findGroups, type Group } from '../groups/groups.ts'
import { type MemberRef, memberRef } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { isBanned } from '../sanctions/bans/banned.ts'
import { identify } from '../sanctions/fields.ts'
import { isAbove } from '../versions/compare.ts'
import { findProfiles, type Profile } from './profiles.ts'

export interface Membership extends Member {
  group: Group
}

export interface Device {
  installationId: string
  groupCount: number
  runsAtLeast: string | undefined
}

/** One inbox across the groups that the actor may see. */
export interface Dossier extends Profile {
  banned: boolean
  memberships: Membership[]
  devices: Device[]
  threads: Thread[]
}

/** Anyone has one, so that they can be named or banned before they join. Only an unregistered address has none. */
export async function findDossier(
  core: Core,
  actor: Actor,
  communityId: string,
  input: unknown,
): Promise<Dossier | undefined> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const profile = await profileOf(core, actor, communityId, parseInput(z.object({ member: memberRef }), input).member)
  if (!profile) return undefined

  const { db } = core
  const { inboxId } = profile
  const rows = await db.member.findMany({
    where: {
      inboxId,
      group: { communityId, dmId: null, standing: { not: 'UNTRUSTED' }, id: limit && { in: [...limit] } },
    },
    orderBy: { group: { name: 'asc' } },
  })
  const groupIds = rows.map(({ groupId }) => groupId)
  const groups = await findGroups(core, actor, groupIds)
  const memberships = rows.flatMap((row) => {
    const group = groups.get(row.groupId)
    return group && group.status !== 'REMOVED' ? { ...row, group } : []
  })
  const threads = may(actor, 'threads.use', communityId)
    ? await db.thread.findMany({ where: { communityId, peerInboxId: inboxId, signalsOnly: false } })
    : []
  const devices = await devicesOf(core, communityId, memberships)
  return { ...profile, memberships, devices, threads, banned: await isBanned(db, communityId, inboxId) }
}

/** The network is asked only about an address that the community has not come across. */
export async function profileOf(
  core: Core,
  actor: Actor,
  communityId: string,
  ref: MemberRef,
): Promise<Profile | undefined> {
  const [profile] = await findProfiles(core, actor, communityId, { members: [ref.given] })
  if (profile) return profile
  const [{ member } = {}] = await identify(core, [ref])
  return member ? (await findProfiles(core, actor, communityId, { members: [member] }))[0] : undefined
}

async function devicesOf({ db }: Core, communityId: string, memberships: Membership[]): Promise<Device[]> {
  const seats = memberships.flatMap(({ group, inboxId }) => group.state.devices.get(asInboxId(inboxId)) ?? [])
  const byDevice = Map.groupBy(seats, (installationId) => installationId)
  const floors = await db.deviceFloor.findMany({ where: { communityId, installationId: { in: [...byDevice.keys()] } } })
  return Array.from(byDevice, ([installationId, { length: groupCount }]) => {
    const proven = floors.filter((floor) => floor.installationId === installationId && isAbove(floor.version, '0.0.0'))
    const [highest] = proven.toSorted((a, b) => (isAbove(a.version, b.version) ? -1 : 1))
    return { installationId, groupCount, runsAtLeast: highest?.version }
  })
}
