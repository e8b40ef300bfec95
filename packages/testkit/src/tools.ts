import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'

const TOOLS = {
  chromium: { find: findChromium, missing: 'Chromium is not installed (or set CHROMIUM_PATH)' },
  compose: { find: () => onPath('docker-compose').find(isExecutable), missing: 'docker-compose is not installed' },
  redis: { find: findRedis, missing: 'redis-server is not installed (or set REDIS_SERVER_PATH)' },
}

export function findChromium(): string | undefined {
  const { CHROMIUM_PATH } = process.env
  const usual = [
    ...['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath),
    MAC_CHROME,
  ]
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : usual).find(isExecutable)
}

export function findRedis(): string | undefined {
  const { REDIS_SERVER_PATH } = process.env
  return (REDIS_SERVER_PATH ? [REDIS_SERVER_PATH] : onPath('redis-server')).find(isExecutable)
}

/** The tool's path. Without it the test is skipped with the reason; in CI it fails. */
export function requireTool(context: { skip(note: string): never }, tool: keyof typeof TOOLS): string {
  const { find, missing } = TOOLS[tool]
  const path = find()
  if (path) return path
  if (process.env.CI) throw new Error(`${missing}, and CI must run every test.`)
  return context.skip(missing)
}

function onPath(name: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name))
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}
