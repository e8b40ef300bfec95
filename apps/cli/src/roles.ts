import { CommandError } from './command-error.ts'
import type { Role } from './command-line.ts'
import { checkKeyIsGiven } from './master-key.ts'
import type { Settings } from './settings.ts'

/** Which roles this process takes, provided that the settings allow them. */
export function chooseRoles(only: Role | undefined, settings: Settings): Record<Role, boolean> {
  const roles = {
    api: !only || only === 'api',
    worker: !only || only === 'worker',
    relay: only ? only === 'relay' : settings.REEVE_NETWORK === 'embedded',
  }
  if ((only === 'api' || only === 'worker') && !settings.DATABASE_URL) {
    throw new CommandError(`"reeve start ${only}" needs DATABASE_URL: the embedded database serves one process only.`)
  }
  if (only !== 'relay') checkKeyIsGiven(settings)
  if (roles.api && roles.relay && settings.REEVE_PORT === settings.REEVE_RELAY_PORT) {
    throw new CommandError('REEVE_PORT and REEVE_RELAY_PORT must be different ports.')
  }
  const taken = [settings.REEVE_RELAY_PORT, ...(roles.api ? [settings.REEVE_PORT] : [])]
  if (roles.relay && taken.some((port) => port === settings.REEVE_RELAY_WEB_PORT)) {
    throw new CommandError('REEVE_RELAY_WEB_PORT must differ from REEVE_PORT and REEVE_RELAY_PORT, or be off.')
  }
  return roles
}

export function checkDemo(only: Role | undefined, { REEVE_NETWORK }: Settings): void {
  if (only === 'relay') throw new CommandError('"reeve start relay" runs no community, so it takes no --demo.')
  if (REEVE_NETWORK === 'embedded') return
  throw new CommandError('The demo runs only on the embedded network: leave out --demo, or unset REEVE_NETWORK.')
}
