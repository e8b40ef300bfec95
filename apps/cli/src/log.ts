import pino, { type Logger } from 'pino'
import type { Settings } from './settings.ts'

const STDERR = 2

/** JSON lines on standard error, which leaves standard output to what a person needs to read. */
export function createLog(settings: Settings): Logger {
  return pino(
    {
      level: settings.REEVE_LOG_LEVEL,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // A pool's error carries its client, and a Redis error its command: either can hold a password.
      redact: { paths: ['err.client', 'err.command.args'], remove: true },
    },
    pino.destination({ fd: STDERR, sync: true }),
  )
}
