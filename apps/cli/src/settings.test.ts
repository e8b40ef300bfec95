import { randomBytes } from 'node:crypto'
import { expect, test } from 'vitest'
import { readSettings } from './settings.ts'

test('with nothing set, or only empty values, Reeve keeps to this machine', () => {
  expect(readSettings({ DATABASE_URL: '', REEVE_PORT: '' })).toEqual({
    REEVE_DATA_DIR: expect.stringMatching(/reeve$/),
    REEVE_HOST: '127.0.0.1',
    REEVE_OIDC_NAME: 'single sign-on',
    REEVE_PORT: 4000,
    REEVE_NETWORK: 'embedded',
    REEVE_RELAY_HOST: '127.0.0.1',
    REEVE_RELAY_PORT: 5556,
    REEVE_RELAY_WEB_PORT: 5557,
    REEVE_RELAY_WEB_ORIGINS: [],
    REEVE_RELAY_RATE_LIMITS: false,
    REEVE_WEBHOOKS_ALLOW_PRIVATE: false,
    REEVE_PROTOCOL_VERSION: '1.10.0',
    REEVE_LOG_LEVEL: 'info',
  })
})

test("the relay's web port is off once its other port is moved, unless it is named too", () => {
  const webPort = (env: NodeJS.ProcessEnv) => readSettings(env).REEVE_RELAY_WEB_PORT
  expect(webPort({ REEVE_RELAY_PORT: '5600' })).toBeUndefined()
  expect(webPort({ REEVE_RELAY_PORT: '5600', REEVE_RELAY_WEB_PORT: '5601' })).toBe(5601)
  expect(webPort({ REEVE_RELAY_WEB_PORT: 'off' })).toBeUndefined()
})

test.for([
  ['REEVE_HOST', 'not a host'],
  ['REEVE_PORT', 'http'],
  ['REEVE_PORT', '65536'],
  ['REEVE_RELAY_PORT', '-7'],
  ['REEVE_RELAY_WEB_PORT', 'none'],
  ['REEVE_RELAY_WEB_ORIGINS', 'chat.example'],
  ['REEVE_PUBLIC_URL', 'https://reeve.example/below'],
  ['REEVE_PUBLIC_URL', 'reeve.example'],
  ['REEVE_NETWORK', 'mainnet'],
  ['DATABASE_URL', 'mysql://ada:secret@localhost/reeve'],
  ['REDIS_URL', 'localhost:6379'],
  ['REEVE_MASTER_KEY', 'too-short'],
  ['REEVE_BOOTSTRAP_API_KEY', 'too-short'],
  ['REEVE_PROTOCOL_VERSION', '1.11.0'],
  ['REEVE_PROTOCOL_VERSION', 'v1.9'],
  ['REEVE_LOG_LEVEL', 'loud'],
] as const)('%s=%s is refused by name, without quoting the value', ([name, value]) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must [^\n]+$`))
  expect(() => readSettings({ [name]: value })).not.toThrow(value)
})

test('every bad setting is reported at once', () => {
  expect(() => readSettings({ REEVE_PORT: 'x', REEVE_NETWORK: 'x' })).toThrow(/REEVE_PORT.*\nREEVE_NETWORK/)
})

test("two spellings of a node's address are one network", () => {
  expect(readSettings({ REEVE_NETWORK: 'http://LocalHost:5556/' }).REEVE_NETWORK).toBe('http://localhost:5556')
})

test.for(['hex', 'base64', 'base64url'] as const)('a master key in %s is taken as it is', (encoding) => {
  const key = randomBytes(32)
  expect(readSettings({ REEVE_MASTER_KEY: key.toString(encoding) }).REEVE_MASTER_KEY).toEqual(key)
})

test('any other long secret becomes a master key by SHA-256', () => {
  const { REEVE_MASTER_KEY } = readSettings({
    REEVE_MASTER_KEY: 'abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq',
  })
  expect(REEVE_MASTER_KEY).toEqual(
    Buffer.from('248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1', 'hex'),
  )
})
