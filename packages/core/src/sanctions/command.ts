import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { type Command, runOnce } from '../input/idempotency.ts'
import type { Wake } from '../sync/jobs.ts'
import type { Effects } from './order.ts'

interface SanctionCommand extends Omit<Command, 'prepare'> {
  communityId: string
  prepare(resultId: string): Promise<(tx: Transaction) => Promise<Effects>>
}

/** Runs an operator's command once, and settles what its writes owe. */
export async function runCommand(
  core: Core,
  actor: Actor,
  { communityId, prepare, ...command }: SanctionCommand,
): Promise<{ id: string; repeated: boolean }> {
  let wake: Wake = []
  const result = await runOnce(core, actor, {
    ...command,
    async prepare(id) {
      const write = await prepare(id)
      return async (tx) => {
        const effects = await write(tx)
        await appendAudit(core, tx, communityId, effects.audit)
        wake = effects.wake
      }
    },
  })
  core.jobs.addAll(wake)
  return result
}

export function joined(...all: Effects[]): Effects {
  return { audit: all.flatMap(({ audit }) => audit), wake: all.flatMap(({ wake }) => wake) }
}
