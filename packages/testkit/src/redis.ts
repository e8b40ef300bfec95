import { tmpdir } from 'node:os'
import { freePort } from './free-port.ts'
import { spawnTethered } from './tethered-process.ts'
import { findRedis } from './tools.ts'
import { endProcess } from './watched-process.ts'

/** An empty Redis that keeps nothing on disk. */
export async function startRedis(): Promise<{ url: string; stop(): Promise<void> }> {
  const program = findRedis()
  if (!program) throw new Error("There is no redis-server: call requireTool(context, 'redis') first.")
  const port = await freePort()
  const settings = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dbfilename', `reeve-${port}.rdb`]
  const redis = spawnTethered([program, ...settings], { cwd: tmpdir() })
  await redis.printed('Ready to accept connections')
  return { url: `redis://127.0.0.1:${port}`, stop: () => endProcess(redis, 'SIGTERM') }
}
