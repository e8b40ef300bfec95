// The process that holds every member of one SDK version.
import type { SdkVersion } from '../member.ts'
import type { Answer, Question, Request } from '../requests.ts'
import { type Device, openDevice } from './device.ts'
import { loadSdk } from './sdk.ts'

const [version, relayUrl] = process.argv.slice(2) as [SdkVersion, string]
const sdk = loadSdk(version, relayUrl)
const devices = new Map<string, Device>()

// An orderly exit would wait for the SDK's native threads.
const die = () => process.kill(process.pid, 'SIGKILL')
if (!process.connected) die()
process.on('disconnect', die)

process.on('message', async ({ id, request }: Question) => {
  const answer: Answer = await carryOut(request).then(
    (result) => ({ id, result }),
    (error: unknown) => ({ id, error: error instanceof Error ? error.message : String(error) }),
  )
  process.send?.(answer)
})

async function carryOut(request: Request): Promise<unknown> {
  if (request.kind === 'open') {
    const device = await openDevice(await sdk, relayUrl, request.walletKey, request.dbPath)
    devices.set(request.dbPath, device)
    return device.ids
  }
  const device = devices.get(request.dbPath)
  if (!device) throw new Error('This member was upgraded: use the one that `upgrade` returned.')
  switch (request.kind) {
    case 'close':
      devices.delete(request.dbPath)
      return device.close()
    case 'member':
      return Reflect.apply(device.actions[request.action], undefined, request.args)
    case 'conversation':
      return Reflect.apply((await device.in(request.id, request.sync))[request.action], undefined, request.args)
  }
}
