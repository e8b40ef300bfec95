/** Where to go after signing in. Anyone can write the link, so it may only lead to this site. */
export function destinationOf(next: string | null, origin: string): string {
  try {
    const url = new URL(next ?? '/', origin)
    if (url.origin === origin) return url.href
  } catch {
    // Not an address at all.
  }
  return `${origin}/`
}
