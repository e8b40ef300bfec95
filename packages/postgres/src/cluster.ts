import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'
import { PostgresError } from './postgres-error.ts'
import { STAND_IN } from './programs.ts'
import { logPath, reasonIn, runLogged } from './server-log.ts'

const DRAFT_PREFIX = 'draft-'

export function dataPath(dir: string): string {
  return join(dir, 'data')
}

function passwordPath(dir: string): string {
  return join(dir, 'password')
}

/** Creates the cluster on first use, and returns its password. */
export async function prepareCluster(dir: string): Promise<string> {
  const passwordFile = passwordPath(dir)
  if (!fs.existsSync(dataPath(dir))) await createCluster(dir, passwordFile)
  if (!fs.existsSync(passwordFile)) {
    throw new PostgresError(
      `The embedded database's password file ${passwordFile} is missing: restore it from a backup.`,
    )
  }
  // A copy restored from a backup tends to have lost its owner and its mode.
  handToStandIn(dataPath(dir))
  fs.chmodSync(dataPath(dir), 0o700)
  return readPassword(dir)
}

export function readPassword(dir: string): string {
  return fs.readFileSync(passwordPath(dir), 'utf8').trim()
}

/** Builds it under another name, so that an interrupted first start leaves no half cluster behind. */
async function createCluster(dir: string, passwordFile: string): Promise<void> {
  for (const name of fs.readdirSync(dir).filter((entry) => entry.startsWith(DRAFT_PREFIX))) {
    fs.rmSync(join(dir, name), { recursive: true, force: true, maxRetries: 10 })
  }
  fs.writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true })
  const draft = fs.mkdtempSync(join(dir, DRAFT_PREFIX))
  if (STAND_IN) fs.chmodSync(dir, 0o711)
  handToStandIn(passwordFile)
  handToStandIn(draft)

  const args = ['--username=postgres', '--pwfile=../password', '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C']
  const { succeeded, output } = await runLogged('initdb', dir, draft, args).ended
  if (!succeeded) {
    throw new PostgresError(`The embedded database could not be created (${reasonIn(output)}): see ${logPath(dir)}.`)
  }
  fs.renameSync(draft, dataPath(dir))
}

function handToStandIn(path: string): void {
  const stats = fs.statSync(path)
  if (!STAND_IN || stats.uid === STAND_IN.uid) return
  const below = stats.isDirectory() ? fs.readdirSync(path, { recursive: true, encoding: 'utf8' }) : []
  for (const name of [...below, '.']) fs.lchownSync(join(path, name), STAND_IN.uid, STAND_IN.gid)
}
