import { safeError, safeMessage, safeText } from '@reeve/core/safe-errors'
import pino, { type DestinationStream, type LogFn, type Logger } from 'pino'
import type { Settings } from './settings.ts'

const STDERR = 2
/** A shorter one may be a common word, and shows only in its URL, which is cut anyway. */
const SHORTEST_SECRET = 12

/** JSON lines on standard error, which leaves standard output to what a person needs to read. */
export function createLog(
  settings: Settings,
  destination: DestinationStream = pino.destination({ fd: STDERR, sync: true }),
): Logger {
  const secrets = secretsIn(settings).map((secret) => JSON.stringify(secret).slice(1, -1))
  return pino(
    {
      level: settings.REEVE_LOG_LEVEL,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: {
        err: (error) => error && safeError(error),
        // Fastify's own would give the whole address.
        req: ({ method }) => ({ method }),
      },
      hooks: {
        logMethod(args, write) {
          write.apply(this, withSafeMessage(args))
        },
        streamWrite: (line) => secrets.reduce((text, secret) => text.replaceAll(secret, '[secret]'), line),
      },
    },
    destination,
  )
}

/** Libraries log through this logger too, and they, like pino itself, make an error's message the line's. */
function withSafeMessage([first, second]: unknown[]): Parameters<LogFn> {
  if (typeof first === 'string') return [safeText(first)]
  const fields = first instanceof Error ? { err: first } : Object(first)
  const { err } = fields
  const isOwn = typeof second === 'string' && !(err instanceof Error && err.message && second.includes(err.message))
  return [fields, isOwn ? safeText(second) : err && safeMessage(err)]
}

function secretsIn(settings: Settings): string[] {
  const key = Buffer.from(settings.REEVE_MASTER_KEY ?? [])
  return [
    key.toString('hex'),
    key.toString('base64'),
    ...[settings.DATABASE_URL, settings.REDIS_URL].map((url) => URL.parse(url ?? '')?.password),
    settings.REEVE_BOOTSTRAP_API_KEY,
    settings.REEVE_METRICS_TOKEN,
    settings.REEVE_OIDC_CLIENT_SECRET,
  ].filter((secret): secret is string => secret !== undefined && secret.length >= SHORTEST_SECRET)
}
