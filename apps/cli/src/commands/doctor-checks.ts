import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { hasDeployment, pendingMigrations, withWrappedKey } from '@reeve/core'
import { asAddress } from '@reeve/engine'
import { connectNetwork } from '@reeve/network'
import { withClient } from '@reeve/postgres'
import { CommandError, reasonOf } from '../command-error.ts'
import { DASHBOARD_DIR } from '../dashboard-dir.ts'
import { networkOf, type Place, withDatabase } from '../deployment.ts'
import { keyCandidates, keyFileIn, WRONG_KEY } from '../master-key.ts'
import { oidcOf } from '../oidc-settings.ts'
import { chooseRoles } from '../roles.ts'
import { checkRedis } from '../services.ts'
import { readSettings, type Settings } from '../settings.ts'

interface Check {
  name: string
  status: 'ok' | 'warning' | 'failed'
  detail: string
}

/** A check that fails throws. */
type Finding = string | { warning: string }

interface Facts {
  network: string
  owners: number
  workers: number
  stopped: number
}

const FACTS = `SELECT network,
  (SELECT count(*) FROM "Operator" WHERE "ownsDeployment")::int AS owners,
  (SELECT count(*) FROM "Heartbeat" WHERE at > now() - interval '10 seconds')::int AS workers,
  (SELECT count(*) FROM "Group" g JOIN "Lane" l ON l.id = g."actingLaneId"
    WHERE g."dmId" IS NULL AND l.status IN ('PAUSED', 'FORKED'))::int AS stopped
  FROM "Deployment"`

export async function examine(progress: (line: string) => void): Promise<Check[]> {
  const checks: Check[] = []
  async function check(name: string, look: () => Promise<Finding> | Finding): Promise<boolean> {
    const slow = setTimeout(() => progress(`Still checking: ${name}`), 2000)
    try {
      const finding = await look()
      checks.push(
        typeof finding === 'string'
          ? { name, status: 'ok', detail: finding }
          : { name, status: 'warning', detail: finding.warning },
      )
    } catch (error) {
      checks.push({ name, status: 'failed', detail: reasonOf(error) })
    }
    clearTimeout(slow)
    return checks.at(-1)?.status === 'ok'
  }

  async function inDatabase(place: Place): Promise<void> {
    const isCurrent = await check('database', () => migrationsOf(place))
    if (!(await hasDeployment(place.databaseUrl))) return
    await check('master key', () => masterKeyOf(place))
    const facts = isCurrent
      ? (await withClient(place.databaseUrl, (client) => client.query<Facts>(FACTS))).rows[0]
      : undefined
    if (!facts) return
    await check('network', () => reachOf(place.settings, facts))
    await check('worker', () =>
      facts.workers > 0 ? 'Running.' : { warning: 'None is running, so the bots do nothing.' },
    )
    await check('owner', () =>
      facts.owners > 0 ? 'There is one.' : { warning: 'There is none. Run "reeve owner create".' },
    )
    await check('groups', () =>
      facts.stopped === 0
        ? 'No bot is paused or forked.'
        : { warning: `The bot is paused or forked in ${facts.stopped}.` },
    )
  }

  if (!(await check('settings', validSettings))) return checks
  const { REDIS_URL } = readSettings(process.env)
  if (REDIS_URL) await check('queue', () => checkRedis(REDIS_URL).then(() => 'Redis answers.'))
  await withDatabase(inDatabase).catch((error) =>
    checks.push({ name: 'database', status: 'failed', detail: reasonOf(error) }),
  )
  await check('dashboard', () =>
    existsSync(join(DASHBOARD_DIR, 'index.html'))
      ? 'It is built.'
      : { warning: 'It is not built. "npm start" builds it.' },
  )
  return checks
}

function validSettings(): Finding {
  const settings = readSettings(process.env)
  chooseRoles(undefined, settings)
  oidcOf(settings)
  return `Valid, on Node ${process.versions.node}.`
}

async function migrationsOf({ databaseUrl }: Place): Promise<Finding> {
  const { length } = await pendingMigrations(databaseUrl)
  return length === 0 ? 'It answers, and is up to date.' : { warning: `The next start applies migrations: ${length}.` }
}

async function masterKeyOf({ settings, databaseUrl }: Place): Promise<Finding> {
  const { REEVE_MASTER_KEY: given, REEVE_DATA_DIR: dataDir } = settings
  const keys = keyCandidates(settings)
  if (!(await withWrappedKey(databaseUrl, async (wrapped) => keys.some(wrapped.opensWith))))
    throw new CommandError(WRONG_KEY)
  const isExposed = !given && (statSync(keyFileIn(dataDir)).mode & 0o077) !== 0
  return isExposed
    ? { warning: `Other users can read ${keyFileIn(dataDir)}. Set its mode to 600.` }
    : 'It opens the database.'
}

async function reachOf(settings: Settings, facts: Facts): Promise<Finding> {
  const { name, url } = networkOf(settings)
  if (facts.network !== name)
    throw new CommandError(`The database belongs to "${facts.network}", but REEVE_NETWORK is "${name}".`)
  if (name === 'embedded' && facts.workers === 0) return { warning: 'The embedded network runs only while Reeve does.' }
  const network = connectNetwork({ url, deadlineMs: 5000, retryForMs: 0 })
  try {
    await network.findInboxes([asAddress(`0x${'0'.repeat(40)}`)])
    return `${url} answers.`
  } finally {
    network.close()
  }
}
