import { spawn } from 'node:child_process'
import { tmpdir } from 'node:os'
import { freePort } from './free-port.ts'
import { findRedis } from './tools.ts'
import { watchProcess } from './watched-process.ts'

// Redis takes the shell's place, while a subshell waits for our end of the pipe to close, however we die.
const UNTIL_PIPE_CLOSES = 'exec 3<&0; (read _ <&3; kill $$) >/dev/null 2>&1 & exec "$@"'

/** An empty Redis that keeps nothing on disk. */
export async function startRedis(): Promise<{ url: string; stop(): Promise<void> }> {
  const program = findRedis()
  if (!program) throw new Error("There is no redis-server: call requireTool(context, 'redis') first.")
  const port = await freePort()
  const settings = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dbfilename', `reeve-${port}.rdb`]
  const redis = watchProcess(spawn('sh', ['-c', UNTIL_PIPE_CLOSES, 'sh', program, ...settings], { cwd: tmpdir() }))
  await redis.printed('Ready to accept connections')
  return {
    url: `redis://127.0.0.1:${port}`,
    async stop() {
      redis.child.stdin?.destroy()
      await redis.exited
    },
  }
}
