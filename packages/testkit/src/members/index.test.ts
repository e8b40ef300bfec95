import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { openMembers } from './index.ts'

test('members refuse a relay on another machine', () => {
  expect(() => openMembers('https://relay.invalid')).toThrow('only a relay on this machine')
})

test.for(['4.6.0', '6.0.0', 'nightly'])('a %s client dials the given relay, and dies with its parent', async (sdk) => {
  const mute = createServer()
  await once(mute.listen(0, '127.0.0.1'), 'listening')
  const script = `
    const { openMembers } = await import('${import.meta.resolve('./index.ts')}')
    await openMembers('http://127.0.0.1:${(mute.address() as AddressInfo).port}').create({ sdk: '${sdk}' })`
  const parent = spawn(process.execPath, ['--input-type=module', '--eval', script], { stdio: 'ignore' })
  onTestFinished(() => {
    parent.kill('SIGKILL')
    mute.close()
  })
  const [socket] = (await once(mute, 'connection')) as [Socket]
  socket.on('error', () => undefined).resume()

  parent.kill('SIGKILL')

  await expect.poll(() => socket.closed).toBe(true)
})
