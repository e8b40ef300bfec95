import { expect, onTestFinished, test, vi } from 'vitest'
import { requireTool } from './tools.ts'

test('a missing tool skips a test with the reason, but fails it in CI', () => {
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv('REDIS_SERVER_PATH', '/nowhere/redis-server')
  const context = {
    skip(note: string): never {
      throw new Error(`skipped: ${note}`)
    },
  }

  vi.stubEnv('CI', undefined)
  expect(() => requireTool(context, 'redis')).toThrow(/^skipped: redis-server is not installed/)

  vi.stubEnv('CI', 'true')
  expect(() => requireTool(context, 'redis')).toThrow(/^redis-server .* CI must run every test/)
})
