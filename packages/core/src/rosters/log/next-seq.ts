import { discredited, type InboxId, type Tip } from '@reeve/engine'
import type { Failure } from '../../errors.ts'
import { whyRosterIsHeld } from '../../restores/roster-hold.ts'
import type { RosterWrite } from './roster-write.ts'

/**
 * The one place that chooses the seq which a bot signs next: one more than that of `previous`. A bot that used a seq
 * twice would void its own updates for good, so it does not sign while its chain is in doubt.
 */
export async function placeForNextUpdate(
  write: RosterWrite,
  bot: InboxId,
): Promise<{ previous: Tip | undefined } | Failure> {
  const { log, archive } = write
  const held = await whyRosterIsHeld(write, bot)
  if (held) return held
  // Only its own signature is proof that it has written more. A peer could claim anything, to keep it silent.
  if (log.waiting.some(({ author }) => author === bot)) {
    const message = 'The bot has signed updates that this deployment lacks. Try again once a peer has sent them.'
    return { code: 'CONTENDED', message }
  }
  const own = log.tips.filter(({ author }) => author === bot)
  if (own.length <= 1) return { previous: own[0] }

  const doubted = new Set(discredited(await archive.by(bot)))
  const previous = own.find(({ id }) => !doubted.has(id))
  if (previous) return { previous }
  const message = "The bot's key has signed two different updates with one number, so all that it signs now is void."
  return { code: 'POLICY_DENIED', message }
}
