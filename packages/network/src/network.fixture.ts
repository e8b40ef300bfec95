import { once } from 'node:events'
import { createSecureServer, createServer } from 'node:http2'
import type { AddressInfo } from 'node:net'
import type { ServiceImpl } from '@connectrpc/connect'
import { connectNodeAdapter } from '@connectrpc/connect-node'
import { openRelay } from '@reeve/relay/fixture'
import { type FaultyNetwork, startFaultyNetwork } from '@reeve/testkit'
import { onTestFinished, vi } from 'vitest'
import { connectNetwork, type NetworkOptions } from './connect-network.ts'
import type { Network } from './network.ts'
import { IdentityApi, MlsApi } from './wire.ts'

export function openNetwork(options: NetworkOptions): Network {
  const network = connectNetwork(options)
  onTestFinished(() => network.close())
  return network
}

/** A client that reaches a relay through the faulty proxy. */
export async function throughProxy(
  options: Partial<NetworkOptions> = {},
): Promise<{ network: Network; faults: FaultyNetwork }> {
  const faults = await startFaultyNetwork((await openRelay()).url)
  onTestFinished(faults.stop)
  return { network: openNetwork({ url: faults.url, ...options }), faults }
}

/** The URL of a node with these calls alone, for answers that the relay would never give. */
export async function scriptedNode(
  calls: Partial<ServiceImpl<typeof MlsApi> & ServiceImpl<typeof IdentityApi>>,
  tls?: { key: string; cert: string },
): Promise<string> {
  const handler = connectNodeAdapter({ routes: (router) => router.service(MlsApi, calls).service(IdentityApi, calls) })
  // The adapter complains on the console when a client hangs up on an answer, as these are meant to.
  vi.spyOn(console, 'error').mockReturnValue()
  const server = tls ? createSecureServer(tls, handler) : createServer({ maxSessionMemory: 256 }, handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`
}
