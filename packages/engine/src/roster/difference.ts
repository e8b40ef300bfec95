import { quote } from '../refusal.ts'

/** The first place in which JSON differs from what was signed, as a sentence. */
export function firstDifference(found: unknown, signed: unknown, path = ''): string | undefined {
  if (isRecord(found) && isRecord(signed) && Array.isArray(found) === Array.isArray(signed)) {
    for (const key of new Set([...Object.keys(signed), ...Object.keys(found)])) {
      const step = Array.isArray(signed) ? `[${key}]` : `${path && '.'}${key}`
      const difference = firstDifference(own(found, key), own(signed, key), path + step)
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
  const [was, is] = [quote(signed[at] ?? ''), quote(found[at] ?? '')]
  return `Character ${at + 1} of ${quote(path)} was changed from ${was} to ${is}.`
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** A file can name a field `constructor` or `__proto__`, which every object inherits. */
function own(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined
}

function shown(value: unknown): string {
  // It may be nested too deeply to be written out.
  if (isRecord(value)) return Array.isArray(value) ? 'a list' : 'an object'
  return typeof value === 'number' ? String(value) : quote(JSON.stringify(value))
}
