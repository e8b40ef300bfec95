import { asInboxId } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Group } from '../groups/groups.ts'
import type { ActiveLane } from '../sync/lane.ts'
import type { Situation } from './step.ts'

const UNSTARTED = { failed: new Map(), stepsDone: 0, devicesChanged: false } satisfies Partial<Situation>

export async function situationOfLane(core: Core, lane: ActiveLane): Promise<Situation> {
  const bots = await core.db.$queryRaw<{ inboxId: string; joined: boolean }[]>`
    SELECT b."inboxId", EXISTS (
      SELECT FROM "Lane" l JOIN "Installation" i ON i.id = l."installationId"
      WHERE i."botId" = b.id AND l."groupId" = ${lane.groupId} AND l.status = 'ACTIVE'
    ) AND NOT EXISTS (
      -- Its own lane may have yet to read that request, and will stop there.
      SELECT FROM "Member" m
      WHERE m."groupId" = ${lane.groupId} AND m."inboxId" = b."inboxId" AND m."leaveRequestedAt" IS NOT NULL
    ) AS joined
    FROM "Bot" b WHERE b."communityId" = ${lane.community.id}`
  return {
    ...UNSTARTED,
    state: lane.conversation.state,
    bot: lane.keys.inboxId,
    protocolVersion: core.protocolVersion,
    ourBots: new Set(bots.map(({ inboxId }) => inboxId)),
    joinedBots: new Set(bots.filter(({ joined }) => joined).map(({ inboxId }) => inboxId)),
  }
}

/** From the group's stored copy: good for a rehearsal, never for a commit. */
export function situationOfGroup(core: Core, group: Group, ourBots: ReadonlySet<string>, bot = group.bot): Situation {
  return {
    ...UNSTARTED,
    state: group.state,
    bot: asInboxId(bot.inboxId),
    protocolVersion: core.protocolVersion,
    ourBots,
    joinedBots: new Set(group.lanes.filter(({ status }) => status === 'ACTIVE').map((lane) => lane.bot.inboxId)),
  }
}
