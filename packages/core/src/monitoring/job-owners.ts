import type { Database } from '../database/connect.ts'
import type { JobKind } from '../sync/jobs.ts'

interface Owner {
  communityId: string
  groupId?: string | null
  botId?: string
}

/** What a job works on, unless that has been erased. */
export async function ownerOfJob(db: Database, kind: JobKind, id: string): Promise<Owner | null> {
  switch (kind) {
    case 'lane': {
      const select = { groupId: true, installation: { select: { botId: true } } }
      const lane = await db.lane.findUnique({ where: { id }, select })
      const owner = lane && (await ofBot(db, lane.installation.botId))
      return owner && { ...owner, groupId: lane.groupId }
    }
    case 'installation': {
      const installation = await db.installation.findUnique({ where: { id }, select: { botId: true } })
      return installation && ofBot(db, installation.botId)
    }
    case 'letters':
      return ofBot(db, id.split('/')[0] ?? '')
    case 'fleet':
      return db.operation.findUnique({ where: { id }, select: { communityId: true } })
    case 'integrity': {
      const group = await db.group.findUnique({ where: { id }, select: { communityId: true } })
      return group && { ...group, groupId: id }
    }
    case 'rosters':
    case 'commands':
      return (await db.community.count({ where: { id, erasedAt: null } })) > 0 ? { communityId: id } : null
  }
}

async function ofBot(db: Database, botId: string): Promise<Owner | null> {
  const bot = await db.bot.findUnique({ where: { id: botId }, select: { communityId: true } })
  return bot && { ...bot, botId }
}
