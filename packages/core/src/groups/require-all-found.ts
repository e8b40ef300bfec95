import { ReeveError } from '../errors.ts'
import { quoted } from '../input/fields.ts'

/** Refuses with the first of the named groups that a query of the community's own did not find. */
export function requireAllFound(named: readonly string[], found: readonly { id: string }[]): void {
  const [unknown] = new Set(named).difference(new Set(found.map(({ id }) => id)))
  if (unknown !== undefined) throw new ReeveError('NOT_FOUND', `This community has no group ${quoted(unknown)}.`)
}
