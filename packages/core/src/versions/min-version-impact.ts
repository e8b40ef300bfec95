import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Group } from '../groups/groups.ts'
import { plainVersion } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { isAbove } from './compare.ts'
import { judgeDevices, type Verdict, worstOf } from './device-versions.ts'

export interface MemberImpact extends Verdict {
  inboxId: string
}

export async function minVersionImpactOnEach(
  core: Core,
  actor: Actor,
  groups: Group[],
  asked: { version: string },
): Promise<Map<Group, MemberImpact[]>> {
  const impacts = new Map<Group, MemberImpact[]>()
  for (const [communityId, own] of Map.groupBy(groups, (group) => group.communityId)) {
    authorise(actor, 'community.read', communityId)
    const { version } = parseInput(z.object({ version: plainVersion }), asked)
    const [ourBots, judge] = await Promise.all([
      botInboxesOf(core, communityId),
      judgeDevices(core, communityId, own, version),
    ])
    const ofBots: Verdict = {
      outcome: isAbove(version, core.protocolVersion) ? 'LIKELY_TO_PAUSE' : 'SAFE',
      evidence: `This community's bots run ${core.protocolVersion}.`,
    }
    for (const group of own) {
      const { members, devices } = group.state
      const impact = Array.from(members.keys(), (inboxId) => ({
        inboxId,
        ...(ourBots.has(inboxId) ? ofBots : worstOf((devices.get(inboxId) ?? []).map(judge))),
      }))
      impacts.set(group, impact)
    }
  }
  return impacts
}
