const MEMBER_REF = /^(?:0x[\da-f]{40}|[\da-f]{64})$/i

export function isMemberRef(text: string): boolean {
  return MEMBER_REF.test(text)
}

/** Reads a pasted list of addresses and inbox ids, however it is separated, and drops repeats. */
export function parseMemberRefs(text: string): { refs: string[]; problem: string | undefined } {
  const entries = text.split(/[\s,;"']+/).filter(Boolean)
  const malformed = entries.find((entry) => !isMemberRef(entry))
  return {
    refs: [...new Set(entries.filter(isMemberRef).map((entry) => entry.toLowerCase()))],
    problem: malformed && describeMalformed(malformed),
  }
}

/** Nothing is wrong with a field that is still empty. */
export function problemWithMemberRef(text: string): string | undefined {
  return text === '' || isMemberRef(text) ? undefined : describeMalformed(text)
}

function describeMalformed(entry: string): string {
  return `“${entry.slice(0, 80)}” is neither a wallet address (0x and 40 hex digits) nor an inbox id (64 hex digits).`
}
