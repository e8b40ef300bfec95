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

export async function minVersionImpact(core: Core, actor: Actor, group: Group, asked: string): Promise<MemberImpact[]> {
  const { communityId, state } = group
  authorise(actor, 'community.read', communityId)
  const { version } = parseInput(z.object({ version: plainVersion }), { version: asked })
  const [ourBots, judge] = await Promise.all([
    botInboxesOf(core, communityId),
    judgeDevices(core, communityId, [group], version),
  ])

  return Array.from(state.members.keys(), (inboxId) => {
    if (!ourBots.has(inboxId)) return { inboxId, ...worstOf((state.devices.get(inboxId) ?? []).map(judge)) }
    const outcome = isAbove(version, core.protocolVersion) ? 'LIKELY_TO_PAUSE' : 'SAFE'
    return { inboxId, outcome, evidence: `This community's bots run ${core.protocolVersion}.` }
  })
}
