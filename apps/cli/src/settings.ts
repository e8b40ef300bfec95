import { resolve } from 'node:path'
import { compareVersions, isPlainVersion, PROTOCOL_VERSION } from '@reeve/engine'
import envPaths from 'env-paths'
import { z } from 'zod'
import { CommandError } from './command-error.ts'
import { decodeMasterKey, MASTER_KEY_FORMS } from './master-key.ts'
import { OIDC_SETTINGS } from './oidc-settings.ts'

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const
const NAMED_NETWORKS = ['embedded', 'dev', 'production']

const host = z.union([z.ipv4(), z.ipv6(), z.hostname()], 'must be an IP address or a host name')

const port = z
  .string()
  .refine((text) => /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65535, 'must be a port from 1 to 65535')
  .transform(Number)

const secret = z.string().regex(/^[!-~]{32,}$/, 'must be 32 or more ASCII characters, with no spaces')

function isOrigin(text: string): boolean {
  const url = URL.parse(text)
  return url !== null && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`
}

const schema = z.object({
  REEVE_DATA_DIR: z
    .string()
    .transform((path) => resolve(path))
    .default(envPaths('reeve', { suffix: '' }).data),
  REEVE_HOST: host.default('127.0.0.1'),
  REEVE_PORT: port.default(4000),
  REEVE_WORKER_PORT: port.optional(),
  REEVE_PUBLIC_URL: z
    .string()
    .refine(isOrigin, 'must be an http:// or https:// address with no path')
    .transform((text) => new URL(text).origin)
    .optional(),
  REEVE_NETWORK: z
    .string()
    .refine(
      (text) => NAMED_NETWORKS.includes(text) || isOrigin(text),
      "must be embedded, dev, production, or a node's http:// or https:// address with no path",
    )
    .transform((text) => URL.parse(text)?.origin ?? text)
    .default('embedded'),
  REEVE_RELAY_HOST: host.default('127.0.0.1'),
  REEVE_RELAY_PORT: port.default(5556),
  REEVE_RELAY_WEB_PORT: z
    .string()
    .transform((text) => (text === 'off' ? undefined : text))
    .pipe(port.optional())
    .optional(),
  REEVE_RELAY_WEB_ORIGINS: z
    .string()
    .transform((text) => text.split(',').map((each) => each.trim()))
    .refine(
      (list) => list.every((each) => each === '*' || isOrigin(each)),
      'must be * or http:// and https:// addresses with no path, separated by commas',
    )
    .transform((list) => list.map((each) => URL.parse(each)?.origin ?? each))
    .default([]),
  REEVE_RELAY_RATE_LIMITS: z.stringbool('must be true or false').default(false),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
    .optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must be a redis:// or rediss:// address' }).optional(),
  REEVE_MASTER_KEY: z
    .string()
    .transform(decodeMasterKey)
    .pipe(z.instanceof(Uint8Array, { error: `must be ${MASTER_KEY_FORMS}` }))
    .optional(),
  REEVE_BOOTSTRAP_API_KEY: secret.optional(),
  REEVE_METRICS_TOKEN: secret.optional(),
  REEVE_PROTOCOL_VERSION: z
    .string()
    .refine(
      (text) => isPlainVersion(text) && (compareVersions(text, PROTOCOL_VERSION) ?? 1) <= 0,
      `must be a version of the form X.Y.Z, no higher than ${PROTOCOL_VERSION}`,
    )
    .default(PROTOCOL_VERSION),
  REEVE_RATE_LIMIT: z
    .string()
    .regex(/^[1-9]\d{0,8}$/, 'must be a whole number of requests a second, 1 or more')
    .transform(Number)
    .optional(),
  REEVE_WEBHOOKS_ALLOW_PRIVATE: z.stringbool('must be true or false').default(false),
  ...OIDC_SETTINGS,
  REEVE_LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
})

export type Settings = z.output<typeof schema>

/** An empty variable counts as unset. Complaints never quote a value, since several are secrets. */
export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const given = Object.entries(env).filter(([, value]) => value !== '')
  // A second Reeve moves its relay's port, and must not then clash over this one.
  const web = env.REEVE_RELAY_PORT ? {} : { REEVE_RELAY_WEB_PORT: '5557' }
  const { data, error } = schema.safeParse({ ...web, ...Object.fromEntries(given) })
  if (data) return data
  throw new CommandError(error.issues.map(({ path, message }) => `${path.join('.')} ${message}.`).join('\n'))
}
