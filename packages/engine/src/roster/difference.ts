import { quote } from '../refusal.ts'

/** The first place in which JSON differs from what was signed, as a sentence. */
export function firstDifference(found: unknown, signed: unknown, path = ''): string | undefined {
  if (isRecord(found) && isRecord(signed) && Array.isArray(found) === Array.isArray(signed)) {
    for (const key of new Set([...Object.keys(signed), ...Object.keys(found)])) {
      const step = Array.isArray(signed) ? `[${key}]` : `${path && '.'}${key}`
      const difference = firstDifference(found[key], signed[key], path + step)
      if (difference) return difference
    }
    return undefined
  }
  if (found === signed) return undefined
  if (found === undefined) return `${quote(path)} is missing.`
  if (signed === undefined) return `${quote(path)} is not part of what was signed.`
  if (typeof found !== 'string' || typeof signed !== 'string') {
    return `${quote(path)} was changed from ${shown(signed)} to ${shown(found)}.`
  }
  let at = 0
  while (found[at] === signed[at]) at++
  return `Character ${at + 1} of ${quote(path)} was changed from ${quote(signed[at] ?? '')} to ${quote(found[at] ?? '')}.`
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

function shown(value: unknown): string {
  // It may be nested too deeply to be written out.
  if (isRecord(value)) return Array.isArray(value) ? 'a list' : 'an object'
  return typeof value === 'number' ? String(value) : quote(JSON.stringify(value))
}
