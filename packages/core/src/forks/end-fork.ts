import { botAuthor } from '../access/actor.ts'
import type { ForkOutcome } from '../gen/prisma/client.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

const SUMMARIES: Record<ForkOutcome, string> = {
  REREAD: 'The network has delivered the change that the bot had missed, and the bot is reading on from there.',
  READDED: 'The bot was added again, and is back in step with the group.',
  FALSE_ALARM: 'A member wrote with the keys that the bot holds, so the bot carries on.',
  DISMISSED: 'The bot carries on with the keys that it holds, as an operator told it to.',
  REPLACED: 'The installation that had lost step was replaced.',
}

/** A doubt that never stopped the bot leaves no trace, so that a late delivery makes no noise. */
export async function endFork(write: LaneWrite, outcome: ForkOutcome): Promise<void> {
  const { tx, lane, audit } = write
  const fork = await tx.fork.findUnique({ where: { openLaneId: lane.id } })
  if (!fork) return
  if (!fork.stoppedAt) {
    await tx.fork.deleteMany({ where: { id: fork.id } })
    return
  }

  await tx.fork.updateMany({
    where: { id: fork.id },
    data: { openLaneId: null, dueAt: null, endedAt: new Date(), outcome },
  })
  audit.push({ author: botAuthor(lane.bot), action: 'fork.ended', subject: fork.id, summary: SUMMARIES[outcome] })
}

/** For a lane that has just been made active again, with the state that it had. */
export async function carryOn(write: LaneWrite, outcome: ForkOutcome): Promise<void> {
  await markDue(write.tx, { id: write.lane.id })
  write.wake.push(['lane', write.lane.id])
  await electActingLane(write)
  await endFork(write, outcome)
}
