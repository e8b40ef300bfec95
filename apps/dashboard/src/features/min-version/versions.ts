const PLAIN_VERSION = /^(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/

function isAbove(version: string, other: string): boolean {
  return version.localeCompare(other, 'en', { numeric: true }) > 0
}

/** Saves a round trip for the common mistakes. The API has the last word. */
export function problemWithRaise(version: string, floor: string | null, botVersion: string): string | undefined {
  if (!PLAIN_VERSION.test(version)) return 'Write three numbers with dots between them, such as 1.6.0.'
  if (isAbove(version, botVersion)) return `Reeve speaks ${botVersion}. Anything higher would pause the bot itself.`
  if (floor !== null && PLAIN_VERSION.test(floor) && !isAbove(version, floor)) {
    return `The minimum is already ${floor}, and it can only go up.`
  }
  return undefined
}
