const INBOX_ID_OR_ADDRESS = /\b(?:0x[\da-f]{40}|[\da-f]{64})\b/gi

export function shortId(id: string): string {
  return id.length > 14 ? `${id.slice(0, 6)}…${id.slice(-4)}` : id
}

export function idsIn(sentence: string): string[] {
  return [...new Set(sentence.match(INBOX_ID_OR_ADDRESS))]
}

/** Rewrites each inbox id and wallet address in a sentence, by default to its short form. */
export function shortenIds(sentence: string, nameOf: (id: string) => string = shortId): string {
  return sentence.replace(INBOX_ID_OR_ADDRESS, (id) => nameOf(id))
}
