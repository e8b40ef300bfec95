import type { ConversationId, InstallationId } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import type { Core } from '../core.ts'

/** Someone who reads a topic on the network, and how far they have come. */
export interface Reader<Topic> {
  id: string
  topic: Topic
  cursor: Cursor
}

/** A page of these shards' lanes, in the order of their ids. */
export function followingLanes(
  { db }: Core,
  shards: number[],
  { after, limit }: { after: string; limit: number },
): Promise<Reader<ConversationId>[]> {
  return db.$queryRaw`
    SELECT l.id, g."conversationId" AS topic, l.cursor FROM "Lane" l JOIN "Group" g ON g.id = l."groupId"
    WHERE l.id > ${after} AND l.status = 'ACTIVE' AND l.shard = ANY(${shards}::int[]) ORDER BY l.id LIMIT ${limit}`
}

/** It is cheap to ask often. One whose transaction took longer than this looks back is found by the polls. */
export function lanesJoinedLately({ db }: Core, shards: number[]): Promise<Reader<ConversationId>[]> {
  return db.$queryRaw`
    SELECT l.id, g."conversationId" AS topic, l.cursor FROM "Lane" l JOIN "Group" g ON g.id = l."groupId"
    WHERE l."activeSince" > ${new Date(Date.now() - 5000)} AND l.status = 'ACTIVE' AND l.shard = ANY(${shards}::int[])`
}

/** An unsettled one has more to do than to read its welcomes. */
export function followingInstallations({ db }: Core): Promise<(Reader<InstallationId> & { unsettled: boolean })[]> {
  return db.$queryRaw`
    SELECT id, id AS topic, "welcomeCursor" AS cursor,
      "registeredAt" IS NULL OR ("restoredAt" IS NOT NULL AND "caughtUpAt" IS NULL) AS unsettled
    FROM "Installation" WHERE "revokedAt" IS NULL ORDER BY "createdAt"`
}
