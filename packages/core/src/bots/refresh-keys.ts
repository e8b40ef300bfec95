import type { Core } from '../core.ts'
import { DAY_MS } from '../durations.ts'
import type { Planner } from '../operations/definition.ts'
import { commit, done } from '../operations/step.ts'
import { wakeLanes } from '../sync/due.ts'

const LEAF_KEY_LASTS_MS = 30 * DAY_MS

/** A stolen copy of the bot's state stops reading the group once its leaf key is replaced. */
export const refreshKeys: Planner<null> = {
  kind: 'REFRESH_KEYS',
  nextStep: ({ stepsDone }) => (stepsDone === 0 ? commit("Replace the bot's key", {}) : done()),
}

export function isLeafKeyOld({ leafKeySince }: { leafKeySince: Date }): boolean {
  return Date.now() - leafKeySince.getTime() > LEAF_KEY_LASTS_MS
}

/** A few at a time, so that groups made on one day do not use up the publishing budget on another. */
export async function wakeLanesWithOldKeys(core: Core): Promise<void> {
  const lanes = await core.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Lane" WHERE status = 'ACTIVE' AND "leafKeySince" < ${new Date(Date.now() - LEAF_KEY_LASTS_MS)}
    ORDER BY random() LIMIT 10`
  wakeLanes(core, lanes)
}
