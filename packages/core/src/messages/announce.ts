import { encodeText } from '@reeve/engine'
import type { Planner } from '../operations/definition.ts'
import { send } from '../operations/step.ts'

export interface Announcement {
  laneId: string
  botName: string
  communityName: string
  retentionDays: number
}

/** Members chose an encrypted chat, so they are told who else can read it. */
export const announce: Planner<Announcement> = {
  kind: 'ANNOUNCE',
  nextStep: (_situation, announcement) =>
    send('Tell members that the bot can read this group', encodeText(wordsOf(announcement))),
  async onSuccess(tx, { laneId }) {
    await tx.lane.update({ where: { id: laneId }, data: { announced: true }, select: { id: true } })
  },
}

function wordsOf({ botName, communityName, retentionDays }: Announcement): string {
  const kept = retentionDays === 0 ? 'is not kept' : `is kept for ${retentionDays} day${retentionDays === 1 ? '' : 's'}`
  return `I am ${botName}, a bot run by ${communityName}. I can read the messages in this group, and so can its operators. Message text ${kept}.`
}
