import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Situation } from '../operations/step.ts'
import type { ActiveLane } from './lane.ts'

export async function situationOf(core: Core, lane: ActiveLane): Promise<Situation> {
  return {
    state: lane.conversation.state,
    bot: lane.keys.inboxId,
    protocolVersion: core.protocolVersion,
    ourBots: await botInboxesOf(core, lane.community.id),
    failed: new Map(),
    devicesChanged: false,
  }
}
