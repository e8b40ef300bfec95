import type { LookupAddress } from 'node:dns'
import { lookup as systemLookup } from 'node:dns/promises'
import { request as http } from 'node:http'
import { request as https } from 'node:https'
import type { LookupFunction } from 'node:net'
import { addressIn, isPublicAddress, NOT_PUBLIC } from './addresses.ts'

export const TIMEOUT_MS = 15_000

export interface Route {
  allowPrivate: boolean
  resolve?(hostname: string): Promise<LookupAddress[]>
}

interface Post {
  url: string
  headers: Record<string, string>
  body: string
  signal: AbortSignal
}

/** Resolves with the status. It follows no redirect and reads no answer, so a receiver can lead Reeve nowhere. */
export function post({ url, headers, body, signal }: Post, route: Route): Promise<number> {
  return new Promise((resolve, reject) => {
    const target = new URL(url)
    // Node connects to an address without a lookup.
    const address = addressIn(target)
    if (address !== undefined) requireAllowed(address, route)

    const send = target.protocol === 'https:' ? https : http
    // No shared agent: it could hold a proxy from the environment, or a connection that was never judged.
    const request = send(target, { method: 'POST', headers, signal, agent: false, lookup: judgedLookup(route) })
    const timer = setTimeout(() => request.destroy(new Error(`No answer within ${TIMEOUT_MS / 1000} s`)), TIMEOUT_MS)
    request.on('response', (response) => {
      resolve(response.statusCode ?? 0)
      response.destroy()
    })
    request.on('error', reject)
    request.on('close', () => {
      clearTimeout(timer)
      reject(new Error('The connection closed without an answer'))
    })
    request.end(body)
  })
}

/** The socket connects to the very addresses that were judged, so a name cannot change its answer in between. */
function judgedLookup(route: Route): LookupFunction {
  const { resolve = (hostname) => systemLookup(hostname, { all: true }) } = route
  return (hostname, { all }, answer) => {
    resolve(hostname)
      .then((addresses) => {
        for (const { address } of addresses) requireAllowed(address, route)
        const [first] = addresses
        if (!first) throw new Error(`${hostname} has no address`)
        return { addresses, first }
      })
      .then(
        ({ addresses, first }) => (all ? answer(null, addresses) : answer(null, first.address, first.family)),
        (error: Error) => answer(error, ''),
      )
  }
}

/** The refusal does not name the address, which would map the private network for whoever made the webhook. */
function requireAllowed(address: string, { allowPrivate }: Route): void {
  if (!allowPrivate && !isPublicAddress(address)) throw new Error(`The receiver ${NOT_PUBLIC}`)
}
