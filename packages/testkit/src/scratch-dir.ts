import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync } from 'node:fs'
import type { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

// The read ends when our end of the pipe closes, which the kernel sees to however this process dies.
const AWAIT_THEN_CLEAR = 'read _; if [ -d "$3/postgres" ]; then "$1" "$2" "$3/postgres"; fi; rm -rf "$3"'

/** A private directory that does not outlive this process, and nor does a PostgreSQL in its `postgres` folder. */
export function scratchDir(): { path: string; remove(): Promise<void> } {
  const path = mkdtempSync(join(tmpdir(), 'reeve-test-'))
  const stopScript = join(import.meta.dirname, 'stop-postgres.ts')
  const janitor = spawn('sh', ['-c', AWAIT_THEN_CLEAR, 'sh', process.execPath, stopScript, path], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  const done = once(janitor, 'exit')
  const pipe = janitor.stdin as Socket
  pipe.unref()
  janitor.unref()
  return {
    path,
    async remove() {
      janitor.ref()
      pipe.destroy()
      await done
    },
  }
}
