/** The libxmtp version whose rules the engine follows. */
export const PROTOCOL_VERSION = '1.10.0'

const MAX_PART = 0xffff_ffff

interface Version {
  numbers: number[]
  suffix: string | undefined
}

/** X.Y.Z without leading zeros: the one form that every libxmtp release reads the same way. */
export function isPlainVersion(text: string): boolean {
  return parse(text)?.numbers.join('.') === text
}

export function isReadableVersion(text: string): boolean {
  return parse(text) !== undefined
}

/** Orders as libxmtp 1.10 does, which is not semver: any suffix sorts above none. Undefined if either is malformed. */
export function compareVersions(a: string, b: string): number | undefined {
  const [left, right] = [parse(a), parse(b)]
  if (!left || !right) return undefined
  const difference = left.numbers.map((part, at) => part - (right.numbers[at] ?? 0)).find((gap) => gap !== 0)
  if (difference !== undefined) return Math.sign(difference)
  if (left.suffix === undefined) return right.suffix === undefined ? 0 : -1
  return right.suffix === undefined ? 1 : Buffer.compare(Buffer.from(left.suffix), Buffer.from(right.suffix))
}

function parse(text: string): Version | undefined {
  const [major = '', minor = '', rest, extra] = text.split('.', 4)
  if (rest === undefined || extra !== undefined) return undefined
  const [patch = '', suffix] = rest.split('-', 2)
  // Rust's integer parser takes a plus sign and leading zeros.
  const numbers = [major, minor, patch].map((part) => (/^\+?\d+$/.test(part) ? Number(part) : Number.NaN))
  return numbers.every((part) => part <= MAX_PART) ? { numbers, suffix } : undefined
}
