import { STARTER_SET, type StarterRule } from '@reeve/rules'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import type { Community } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { insertRules, lockRules } from './edit-rule.ts'
import { terms } from './terms.ts'

const KEYS = STARTER_SET.map(({ key }) => key)

const choice = z.object({ keys: z.array(z.enum(KEYS, `must be one of ${KEYS.join(', ')}`)).nullish() })

export function offeredStarterRules({ db }: Core, actor: Actor, communityId: string): Promise<StarterRule[]> {
  authorise(actor, 'community.read', communityId)
  return notYetAdded(db, communityId)
}

/** They only observe, until someone has seen what they find. */
export async function addStarterRules(core: Core, actor: Actor, input: unknown): Promise<Community> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'rules.manage', communityId)
  const keys = parseInput(choice, input).keys ?? KEYS

  await runOnce(core, actor, {
    name: 'addStarterRules',
    input,
    resultId: communityId,
    prepare: async () => async (tx) => {
      await lockRules(tx, communityId)
      const rules = (await notYetAdded(tx, communityId))
        .filter(({ key }) => keys.includes(key))
        .map((starter) => ({ ...terms.parse({ ...starter, mode: 'OBSERVE' }), id: newId(), starterKey: starter.key }))
      await insertRules(core, tx, actor, communityId, rules)
    },
  })
  return core.db.community.findUniqueOrThrow({ where: { id: communityId } })
}

async function notYetAdded(tx: Transaction, communityId: string): Promise<StarterRule[]> {
  const rules = await tx.rule.findMany({ where: { communityId }, select: { starterKey: true } })
  return STARTER_SET.filter(({ key }) => !rules.some(({ starterKey }) => starterKey === key))
}
