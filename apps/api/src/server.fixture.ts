import { randomBytes } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type Core, issueSetupToken, migrateDatabase, openCore } from '@reeve/core'
import { createDatabase, freePort, scratchDir } from '@reeve/testkit'
import pino from 'pino'
import { onTestFinished } from 'vitest'
import { type ApiOptions, startApi } from './server.ts'

export const ADA = { name: 'Ada', email: 'ada@example.org', password: 'correct horse battery' }

const FILES = {
  'dashboard/index.html': 'home page<script>start()</script>',
  'dashboard/setup/index.html': 'set-up page',
  'dashboard/404.html': 'not-found page',
  'dashboard/_next/static/app.js': 'script',
}

type RequestHeaders = Record<string, string>

export interface TestApi {
  url: string
  core: Core
  databaseUrl: string
  apiKey: string
  token: string | undefined
  logged(): string
  post(path: string, body: unknown, headers?: RequestHeaders): Promise<Response>
  /** The name that GraphQL knows the caller by, or else the HTTP status. */
  viewer(headers: RequestHeaders): Promise<string | number>
  /** Makes Ada the owner, and returns her cookie. */
  setUp(): Promise<string>
}

export function cookieOf(response: Response): string {
  return response.headers.getSetCookie()[0]?.split(';')[0] ?? ''
}

/** The API on a new database, with a stand-in dashboard, until the test ends. */
export async function startTestApi(publicUrl?: string, options: Partial<ApiOptions> = {}): Promise<TestApi> {
  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(scratch.path, name)), { recursive: true })
    writeFileSync(join(scratch.path, name), content)
  }

  const lines: string[] = []
  const apiKey = randomBytes(24).toString('hex')
  const databaseUrl = await createDatabase()
  await migrateDatabase(databaseUrl)
  const core = await openCore({
    databaseUrl,
    redisUrl: undefined,
    masterKey: randomBytes(32),
    network: { name: 'embedded', url: `http://127.0.0.1:${await freePort()}` },
    protocolVersion: '1.10.0',
    bootstrapApiKey: apiKey,
    log: pino({ level: 'trace' }, { write: (line) => lines.push(line) }),
  })
  onTestFinished(() => core.close())
  const dashboardDir = join(scratch.path, 'dashboard')
  const { url, stop } = await startApi(core, { host: '127.0.0.1', port: 0, publicUrl, dashboardDir, ...options })
  onTestFinished(stop)
  const token = await issueSetupToken(core)

  const post: TestApi['post'] = (path, body, headers) =>
    fetch(url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    })
  return {
    url,
    core,
    databaseUrl,
    apiKey,
    token,
    post,
    logged: () => lines.join(''),
    setUp: async () => cookieOf(await post('/auth/setup', { token, ...ADA })),
    async viewer(headers) {
      const response = await post('/graphql', { query: '{ viewer { name } }' }, headers)
      if (!response.ok) return response.status
      return ((await response.json()) as { data: { viewer: { name: string } } }).data.viewer.name
    },
  }
}
