// Each of these also claims to be those after it.
const BROWSERS = [
  ['Edg', 'Edge'],
  ['OPR/', 'Opera'],
  ['Firefox/', 'Firefox'],
  ['Chrome/', 'Chrome'],
  ['Safari/', 'Safari'],
] as const
const SYSTEMS = [
  ['iPhone', 'iPhone'],
  ['iPad', 'iPad'],
  ['Android', 'Android'],
  ['Windows', 'Windows'],
  ['Mac OS', 'macOS'],
  ['Linux', 'Linux'],
] as const

export function browserName(userAgent: string | null): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map((all) => all.find(([mark]) => userAgent?.includes(mark))?.[1])
  return `${browser ?? 'Unknown browser'}${system ? ` on ${system}` : ''}`
}
