export const TURN_MS = 15_000

/**
 * How long a bot leaves a difference to the other deployments' bots in a group. Whoever made the change goes first, as
 * it is surely running, and the others follow by inbox id. They all work out the same order without a word.
 */
export function waitForTurnMs(bot: string, others: readonly string[], changedBy: string | null): number {
  const order = [...new Set([bot, ...others])].sort((a, b) => {
    return Number(b === changedBy) - Number(a === changedBy) || (a < b ? -1 : 1)
  })
  return changedBy === null ? 0 : order.indexOf(bot) * TURN_MS
}
