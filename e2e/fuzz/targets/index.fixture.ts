import type { Targets } from '../target.fixture.ts'
import { contentTargets } from './content.fixture.ts'
import { fileTargets } from './files.fixture.ts'
import { groupTargets } from './groups.fixture.ts'
import { identityTargets } from './identities.fixture.ts'
import { integrityTargets } from './integrity.fixture.ts'
import { requestTargets } from './requests.fixture.ts'
import { rosterTargets } from './rosters.fixture.ts'

/** Every parser of outside bytes or text. `FUZZ_ONLY=roster` keeps those with that word in their name. */
export default async function targets(): Promise<Targets> {
  const all = {
    ...contentTargets(),
    ...(await groupTargets()),
    ...(await identityTargets()),
    ...integrityTargets(),
    ...(await rosterTargets()),
    ...(await fileTargets()),
    ...requestTargets(),
  }
  const chosen = Object.entries(all).filter(([name]) => name.includes(process.env.FUZZ_ONLY ?? ''))
  if (chosen.length === 0) throw new Error(`FUZZ_ONLY matches none of these: ${Object.keys(all).join(', ')}.`)
  return Object.fromEntries(chosen)
}
