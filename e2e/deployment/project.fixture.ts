import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { scratchDir } from '@reeve/testkit'
import { onTestFinished } from 'vitest'
import { parse } from 'yaml'
import { CHECKOUT } from './image.fixture.ts'

export interface Service {
  image?: string
  command: string[]
  environment: Record<string, string>
  /** As `address:published:own`. */
  ports?: string[]
  volumes?: string[]
  profiles?: string[]
  depends_on?: Record<string, { condition: string }>
  healthcheck?: { test: string[] }
}

/** The compose file and the script that makes its .env, in a folder of their own. */
export function newProject() {
  const { path: dir, remove } = scratchDir()
  onTestFinished(remove)
  for (const name of ['docker-compose.yml', 'scripts/make-env.sh']) cpSync(join(CHECKOUT, name), join(dir, name))
  const run = (program: string, args: string[]) =>
    spawnSync(program, args, { cwd: dir, encoding: 'utf8', env: { PATH: process.env.PATH } })

  return {
    envFile: join(dir, '.env'),
    makeEnv: (...args: string[]) => run('scripts/make-env.sh', args),
    /** As Compose itself reads them: validated, with variables and the .env filled in. */
    services(compose: string): Record<string, Service> {
      const { status, stdout, stderr } = run(compose, ['config'])
      if (status !== 0) throw new Error(stderr)
      return parse(stdout, inShortForm).services
    },
  }
}

/** Compose 1 prints ports and volumes as text, and later versions as objects. */
function inShortForm(key: unknown, value: unknown): unknown {
  if ((key !== 'ports' && key !== 'volumes') || !Array.isArray(value)) return value
  return value.map((entry) =>
    typeof entry === 'string'
      ? entry.replace(/\/tcp$|:rw$/, '')
      : [entry.host_ip, entry.published, entry.source, entry.target].filter(Boolean).join(':'),
  )
}
