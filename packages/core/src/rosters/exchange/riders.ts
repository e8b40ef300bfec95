import { decodeContent, encodeParcel, signalBody, withParameter } from '@reeve/engine'
import type { Core } from '../../core.ts'
import type { Prisma, Roster } from '../../gen/prisma/client.ts'
import type { ActiveLane } from '../../sync/lane.ts'
import type { OpenOperation } from '../../sync/move.ts'
import { summaryOf } from '../log/roster-write.ts'
import { asManyAsFit, lackedBy, withDeltas } from './lag.ts'
import { ROSTER_SIGNAL } from './send.ts'

/** For all the parcels on one message together, before base64. */
export const RIDER_BYTES = 4096
export const RIDER_KEYS = ['reeve.roster', 'reeve.roster.2', 'reeve.roster.3', 'reeve.roster.4']

/** No more than these fit, however small they are. */
const MOST_UPDATES = 20

/** Adds a parcel for each roster that all the conversation's readers may see. Members' apps ignore the parameters. */
export async function withRosterRiders(
  core: Core,
  lane: ActiveLane,
  operation: OpenOperation,
  content: Uint8Array,
): Promise<Uint8Array> {
  const isSealedAgain = operation.steps.some(({ status }) => status === 'SUPERSEDED')
  const parcels = isSealedAgain
    ? ((await core.db.rosterRide.findUnique({ where: { operationId: operation.id } }))?.parcels ?? [])
    : await loadRiders(core, lane, operation.id, content)
  return RIDER_KEYS.reduce(
    (bytes, key, index) => (parcels[index] ? withParameter(bytes, key, parcels[index]) : bytes),
    content,
  )
}

async function loadRiders(core: Core, lane: ActiveLane, operationId: string, content: Uint8Array): Promise<string[]> {
  const { db } = core
  const readers = [...lane.conversation.state.members.keys()].filter((inboxId) => inboxId !== lane.keys.inboxId)
  const decoded = lane.isDm ? decodeContent(content) : undefined
  if (decoded && signalBody(decoded, ROSTER_SIGNAL)) return []

  const seenByAll: Prisma.RosterWhereInput = lane.isDm
    ? { admins: { hasEvery: [lane.keys.inboxId, ...readers] } }
    : { attachments: { some: { groupId: lane.groupId, visibleToMembers: true } } }
  const rosters = await db.roster.findMany({
    where: { communityId: lane.community.id, archived: false, ...seenByAll },
    orderBy: { changedAt: 'desc' },
    take: RIDER_KEYS.length,
  })
  if (rosters.length === 0) return []

  const parcels: string[] = []
  for (const roster of rosters) {
    const parcel = await riderOf(core, roster, readers, RIDER_BYTES / rosters.length)
    if (parcel) parcels.push(Buffer.from(parcel).toString('base64'))
  }
  await db.rosterRide.deleteMany({ where: { operation: { finishedAt: { not: null } } } })
  await db.rosterRide.upsert({ where: { operationId }, create: { operationId, parcels }, update: { parcels } })
  return parcels
}

/** The newest of what the peers among the readers lack. From the tips, anyone else can tell what to ask for by DM. */
async function riderOf(
  { db }: Core,
  roster: Roster,
  readers: string[],
  budget: number,
): Promise<Uint8Array | undefined> {
  const status = { ...summaryOf(roster), updates: [], isAnswer: false }
  const room = budget - encodeParcel(status).length
  if (room < 0) return undefined
  const peers = await db.rosterPeer.findMany({ where: { rosterId: roster.id, inboxId: { in: readers } } })
  const newest = await db.rosterUpdate.findMany({
    where: {
      rosterId: roster.id,
      position: { gt: 0 },
      ...(peers.length > 0 && lackedBy(await withDeltas(db, [roster], peers))),
    },
    orderBy: { position: 'desc' },
    take: MOST_UPDATES,
  })
  return encodeParcel({ ...status, updates: asManyAsFit(newest, room).reverse() })
}
