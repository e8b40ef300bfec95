import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runProgram } from './programs.ts'

interface LoggedRun {
  /** Never rejects. `output` is what this run added to the log. */
  ended: Promise<{ succeeded: boolean; output: string }>
  unref(): void
}

export function logPath(dir: string): string {
  return join(dir, 'server.log')
}

export function runLogged(name: 'initdb' | 'postgres', dir: string, data: string, args: string[]): LoggedRun {
  const log = openSync(logPath(dir), 'a', 0o600)
  try {
    const offset = fstatSync(log).size
    const child = runProgram(name, data, args, log)
    return {
      ended: new Promise((resolve) => {
        child.once('error', (error) => resolve({ succeeded: false, output: error.message }))
        child.once('exit', (code) => resolve({ succeeded: code === 0, output: readFrom(logPath(dir), offset) }))
      }),
      unref: () => child.unref(),
    }
  } finally {
    closeSync(log)
  }
}

export function reasonIn(output: string): string {
  return /(?:FATAL|PANIC|error): +(.*)/.exec(output)?.[1] ?? output.trim().split('\n').at(-1) ?? ''
}

function readFrom(path: string, offset: number): string {
  try {
    return readFileSync(path).subarray(offset).toString()
  } catch {
    return ''
  }
}
