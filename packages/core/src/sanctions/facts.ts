import { asInboxId } from '@reeve/engine'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { MINUTE_MS } from '../durations.ts'
import type { GroupStatus, Role, Sanction } from '../gen/prisma/client.ts'
import { openGroupState } from '../groups/groups.ts'
import type { Situation } from '../operations/step.ts'
import { findTargets, type Target } from './deletions/targets.ts'
import { exemptAmong } from './exempt.ts'
import { inForce, LASTING } from './in-force.ts'
import { DEFAULT_LADDER, type Ladder, readLadder } from './ladder.ts'
import type { Order } from './order.ts'

/** A group, and the bot that acts there. */
export interface Venue {
  id: string
  name: string
  confirmed: boolean
  laneId: string
  status: GroupStatus
  pausedFor: string | null
  botId: string
  botInboxId: string
  botRole: Role | null
}

export interface Seat {
  venue: Venue
  role: Role
  /** No other member of the group is a super admin. */
  lastSuperAdmin: boolean
}

/** All that it takes to judge some orders, read in a few queries however many there are. */
export interface Facts {
  venues: Map<string, Venue>
  /** By inbox id: the groups that they are in together with a bot. */
  seats: Map<string, Seat[]>
  isExempt(inboxId: string, groupId?: string | null): boolean
  /** The lasting sanctions in force against these members and groups, and their latest warnings. */
  standing: Sanction[]
  targets: Target[]
  ladder: Ladder
  /** For groups that an order would commit to. */
  situations: Map<string, Situation>
}

export const WARNING_PAUSE_MS = MINUTE_MS

export function inboxOf({ member, message }: Order): string | undefined {
  return message?.senderInboxId ?? member
}

export async function readFacts(core: Core, tx: Transaction, communityId: string, orders: Order[]): Promise<Facts> {
  const inboxIds = [...new Set(orders.flatMap((order) => inboxOf(order) ?? []))]
  const named = [...new Set(orders.flatMap(({ groupId }) => groupId ?? []))]
  const onlyMessages = orders.every(({ kind, purgeSince }) => kind === 'DELETE' && !purgeSince)

  const members = onlyMessages ? [] : await readMembers(tx, communityId, inboxIds)
  const venues = await readVenues(tx, communityId, [...named, ...members.map(({ groupId }) => groupId)])
  const seats: Facts['seats'] = new Map()
  for (const { inboxId, groupId, ...seat } of members) {
    const venue = venues.get(groupId)
    if (venue && venue.status !== 'REMOVED' && venue.status !== 'INVITED') {
      seats.set(inboxId, [...(seats.get(inboxId) ?? []), { ...seat, venue }])
    }
  }

  const exempt = new Map<string, Set<string>>()
  for (const groupId of onlyMessages ? named : ['', ...named]) {
    exempt.set(groupId, await exemptAmong(tx, communityId, groupId, inboxIds))
  }

  const committing = orders.flatMap(({ kind, groupId }) => (kind === 'REMOVE' && groupId ? groupId : []))
  const locking = orders.flatMap(({ kind, groupId }) => (kind === 'LOCKDOWN' && groupId ? groupId : []))
  const names = [...inboxIds, ...orders.flatMap(({ address }) => address ?? [])]
  return {
    venues,
    seats,
    isExempt: (inboxId, groupId) => exempt.get(groupId ?? '')?.has(inboxId) ?? false,
    standing: onlyMessages ? [] : await readStanding(tx, communityId, names, locking),
    targets: await findTargets(tx, orders),
    ladder: orders.some(({ kind }) => kind === 'STRIKE') ? await readLadder(tx, communityId) : DEFAULT_LADDER,
    situations: await readSituations(core, tx, communityId, venues, [...committing, ...locking]),
  }
}

export async function readVenues(tx: Transaction, communityId: string, ids: string[]): Promise<Map<string, Venue>> {
  if (ids.length === 0) return new Map()
  const rows = await tx.$queryRaw<Venue[]>`
    SELECT g.id, g.name, g.standing = 'CONFIRMED' AS confirmed, l.id AS "laneId", l.status::text, l."pausedFor",
      b.id AS "botId", b."inboxId" AS "botInboxId", m.role::text AS "botRole"
    FROM "Group" g
    JOIN "Lane" l ON l.id = g."actingLaneId"
    JOIN "Installation" i ON i.id = l."installationId"
    JOIN "Bot" b ON b.id = i."botId"
    LEFT JOIN "Member" m ON m."groupId" = g.id AND m."inboxId" = b."inboxId"
    WHERE g."communityId" = ${communityId} AND g."dmId" IS NULL AND g.id = ANY(${[...new Set(ids)]}::text[])`
  return new Map(rows.map((venue) => [venue.id, venue]))
}

type MemberRow = Omit<Seat, 'venue'> & { inboxId: string; groupId: string }

function readMembers(tx: Transaction, communityId: string, inboxIds: string[]): Promise<MemberRow[]> {
  return tx.$queryRaw<MemberRow[]>`
    SELECT m."inboxId", m."groupId", m.role::text, m.role = 'SUPER_ADMIN' AND NOT EXISTS (
      SELECT FROM "Member" o WHERE o."groupId" = m."groupId" AND o.role = 'SUPER_ADMIN' AND o."inboxId" <> m."inboxId"
    ) AS "lastSuperAdmin"
    FROM "Member" m JOIN "Group" g ON g.id = m."groupId"
    WHERE m."inboxId" = ANY(${inboxIds}::text[]) AND g."communityId" = ${communityId} AND g."dmId" IS NULL
    ORDER BY m."groupId"`
}

async function readStanding(
  tx: Transaction,
  communityId: string,
  names: string[],
  groupIds: string[],
): Promise<Sanction[]> {
  const justWarned = { kind: 'WARN', createdAt: { gt: new Date(Date.now() - WARNING_PAUSE_MS) } } as const
  const about = [
    { inboxId: { in: names.filter((name) => !name.startsWith('0x')) } },
    { member: { in: names.filter((name) => name.startsWith('0x')) } },
    { kind: 'LOCKDOWN' as const, groupId: { in: groupIds } },
  ]
  return tx.sanction.findMany({
    where: { communityId, AND: [inForce(), { OR: about }, { OR: [{ kind: { in: LASTING } }, justWarned] }] },
  })
}

async function readSituations(
  core: Core,
  tx: Transaction,
  communityId: string,
  venues: Map<string, Venue>,
  groupIds: string[],
): Promise<Map<string, Situation>> {
  if (groupIds.length === 0) return new Map()
  const rows = await tx.group.findMany({ where: { id: { in: groupIds } }, select: { id: true, state: true } })
  const ourBots = await botInboxesOf({ db: tx }, communityId)
  const unstarted = { failed: new Map(), stepsDone: 0, devicesChanged: false, protocolVersion: core.protocolVersion }
  return new Map(
    rows.flatMap((row): [string, Situation][] => {
      const venue = venues.get(row.id)
      if (!venue) return []
      const state = openGroupState(core, row)
      return [[row.id, { ...unstarted, state, bot: asInboxId(venue.botInboxId), ourBots, joinedBots: ourBots }]]
    }),
  )
}
