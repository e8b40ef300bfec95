import type { ConversationId, InstallationId } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import type { Core } from '../core.ts'

/** Someone who reads a topic on the network, and how far they have come. */
export interface Reader<Topic> {
  id: string
  topic: Topic
  cursor: Cursor
}

export function followingLanes({ db }: Core): Promise<Reader<ConversationId>[]> {
  return db.$queryRaw`
    SELECT l.id, g."conversationId" AS topic, l.cursor
    FROM "Lane" l JOIN "Group" g ON g.id = l."groupId" WHERE l.status = 'ACTIVE' ORDER BY l.id`
}

export function followingInstallations({ db }: Core): Promise<Reader<InstallationId>[]> {
  return db.$queryRaw`SELECT id, id AS topic, "welcomeCursor" AS cursor FROM "Installation" WHERE "revokedAt" IS NULL ORDER BY "createdAt"`
}

/** Changes when a lane or an installation starts or stops following, and is cheap to ask for. */
export async function followingRevision({ db }: Core): Promise<string> {
  const [row] = await db.$queryRaw<{ revision: string }[]>`
    SELECT concat_ws(' ', count(*), max("activeSince"), (SELECT count(*) + count("revokedAt") FROM "Installation")) AS revision
    FROM "Lane" WHERE status = 'ACTIVE'`
  return row?.revision ?? ''
}
