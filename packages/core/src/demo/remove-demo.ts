import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { findCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { type CommunityErasure, eraseCommunity } from '../erasure/erase-community.ts'
import { ReeveError } from '../errors.ts'
import { parseInput } from '../input/parse.ts'
import { DEMO_NAME } from './create-demo.ts'
import { holdDemo } from './play-demo.ts'

/** An erasure that asks for no confirmation, and so takes no other community. */
export async function removeDemo(core: Core, actor: Actor, input: unknown): Promise<CommunityErasure> {
  authorise(actor, 'communities.create')
  const given = parseInput(z.looseObject({ communityId: z.string() }), input)
  const { communityId } = given
  // One that is gone is left to the erasure, which knows whether this request is a repeat.
  if (await findCommunity(core, actor, communityId)) {
    const isReal = await core.db.$executeRaw`
      SELECT FROM "Community" WHERE id = ${communityId} AND "erasedAt" IS NULL
        AND id NOT IN (SELECT "communityId" FROM "Demo")`
    if (isReal) throw new ReeveError('BAD_INPUT', 'communityId: this community is not the demo.')
    await holdDemo(core, communityId)
  }
  return eraseCommunity(core, actor, { ...given, name: DEMO_NAME, abandonGroups: true })
}
