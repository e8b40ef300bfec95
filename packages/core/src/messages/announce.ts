import { encodeText } from '@reeve/engine'
import type { Lane as LaneRow } from '../gen/prisma/client.ts'
import type { Planner } from '../operations/definition.ts'
import { send } from '../operations/step.ts'
import type { ActiveLane } from '../sync/lane.ts'

export interface Announcement {
  laneId: string
  botName: string
  communityName: string
  retentionDays: number
  /** Absent for the first one. */
  occasion?: 'change' | 'newcomers'
}

const OPENINGS = { change: 'How long messages are kept has changed. ', newcomers: 'For those who have joined lately: ' }

/** Members chose an encrypted chat, so they are told who else can read it. */
export const announce: Planner<Announcement> = {
  kind: 'ANNOUNCE',
  nextStep: (_situation, announcement) =>
    send('Tell members that the bot can read this group', encodeText(wordsOf(announcement))),
  async onSuccess(tx, { laneId, retentionDays }, { groupId }) {
    await tx.lane.update({ where: { id: laneId }, data: { announced: true }, select: { id: true } })
    const told = { announcedAt: new Date(), announcedDays: retentionDays, remindAt: null }
    if (groupId) await tx.lane.updateMany({ where: { groupId }, data: told })
  },
}

/** Each bot introduces itself. From then on the one that acts speaks for all of them. */
export function announcementDue(
  lane: ActiveLane,
  row: Pick<LaneRow, 'announced' | 'announcedDays' | 'remindAt'>,
): Announcement | undefined {
  const { id: laneId, bot, community, conversation } = lane
  if (lane.isDm || conversation.state.members.size <= 1) return undefined
  const { name: communityName, retentionDays } = community
  const announcement = { laneId, botName: bot.name, communityName, retentionDays }

  if (!row.announced) return announcement
  if (!lane.acting) return undefined
  if ((row.announcedDays ?? retentionDays) !== retentionDays) return { ...announcement, occasion: 'change' }
  return row.remindAt && row.remindAt <= new Date() ? { ...announcement, occasion: 'newcomers' } : undefined
}

export function retentionWords(days: number): string {
  return days === 0 ? 'is not kept' : `is kept for ${days} day${days === 1 ? '' : 's'}`
}

function wordsOf({ botName, communityName, retentionDays, occasion }: Announcement): string {
  const opening = occasion ? OPENINGS[occasion] : ''
  return `${opening}I am ${botName}, a bot run by ${communityName}. I can read the messages in this group, and so can its operators. Message text ${retentionWords(retentionDays)}.`
}
