import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { checkConnection } from '@reeve/postgres'
import { expect, test } from 'vitest'
import { spawnTethered } from './tethered-process.ts'
import { endProcess } from './watched-process.ts'

test('a test process that is killed leaves neither its directory nor its PostgreSQL', async () => {
  const script = `
    const { scratchDir } = await import(${JSON.stringify(join(import.meta.dirname, 'scratch-dir.ts'))})
    const { startPostgres } = await import('@reeve/postgres')
    const { path } = scratchDir()
    const postgres = await startPostgres({ dir: path + '/postgres' })
    console.log(path + '\\n' + postgres.url('postgres') + '\\nready')`
  const doomed = spawnTethered([process.execPath, '--input-type=module', '-e', script])
  await doomed.printed('ready')
  const [path = '', url = ''] = doomed.output().split('\n')
  await checkConnection(url)

  await endProcess(doomed, 'SIGKILL')

  await expect.poll(() => existsSync(path)).toBe(false)
  await expect(checkConnection(url)).rejects.toThrow('ECONNREFUSED')
})
