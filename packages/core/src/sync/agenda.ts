import type { Core } from '../core.ts'
import type { Lane as LaneRow } from '../gen/prisma/client.ts'
import type { Lane } from './lane.ts'
import { StaleLane } from './write-lane.ts'

/** What may be waiting for a lane. Where one is false, the feature that owns it need not look. */
export interface Agenda extends Pick<LaneRow, 'dueAt' | 'announced' | 'announcedDays' | 'remindAt' | 'leafKeySince'> {
  welcomes: boolean
  invitation: boolean
  deletions: boolean
  operation: boolean
  governed: boolean
  /** The epoch that the group's row describes. */
  projected: string
}

export async function readAgenda({ db }: Core, { id }: Lane): Promise<Agenda> {
  const [agenda] = await db.$queryRaw<Agenda[]>`
    SELECT l."dueAt", l.announced, l."announcedDays", l."remindAt", l."leafKeySince",
      EXISTS (SELECT FROM "OutgoingWelcomes" WHERE "laneId" = l.id) AS welcomes,
      EXISTS (SELECT FROM "Invitation" WHERE "laneId" = l.id AND status IN ('RECEIVED', 'ACCEPTED')) AS invitation,
      EXISTS (SELECT FROM "Deletion" WHERE "groupId" = l."groupId" AND status IN ('QUEUED', 'SENDING')) AS deletions,
      EXISTS (SELECT FROM "Operation" WHERE "groupId" = l."groupId" AND status IN ('PENDING', 'RUNNING')) AS operation,
      EXISTS (SELECT FROM "Governance" WHERE "groupId" = l."groupId") AS governed,
      (SELECT "epochAuthenticator" FROM "Group" WHERE id = l."groupId") AS projected
    FROM "Lane" l WHERE l.id = ${id}`
  if (!agenda) throw new StaleLane()
  return agenda
}
