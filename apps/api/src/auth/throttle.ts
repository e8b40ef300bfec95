import { isIPv6 } from 'node:net'
import { ReeveError } from '@reeve/core'
import { RateLimiterMemory } from 'rate-limiter-flexible'

const PER_ADDRESS = { points: 10, duration: 60 }
/** More than one address gets in that time, so that a single guesser cannot lock an operator out. */
const PER_ACCOUNT = { points: 30, duration: 120 }

type Attempt = () => Promise<Response>

/** Runs a check of a password, unless there have been too many wrong ones from this address or for this account. */
export function createThrottle(): (from: { address: string; account: string }, attempt: Attempt) => Promise<Response> {
  const [addresses, accounts] = [new RateLimiterMemory(PER_ADDRESS), new RateLimiterMemory(PER_ACCOUNT)]
  return ({ address, account }, attempt) =>
    counting(addresses, networkOf(address), () => counting(accounts, account.trim().toLowerCase(), attempt))
}

/** A try is counted before it runs and given back if it was right, so that many at once get no further. */
async function counting(limiter: RateLimiterMemory, key: string, attempt: Attempt): Promise<Response> {
  const { consumedPoints, msBeforeNext } = await limiter.penalty(key)
  let isWrong = false
  try {
    if (consumedPoints > limiter.points) {
      const seconds = Math.ceil(msBeforeNext / 1000)
      throw new ReeveError('LIMIT_EXCEEDED', `Too many wrong passwords. Try again in ${seconds} seconds.`)
    }
    const response = await attempt()
    isWrong = !response.ok
    return response
  } finally {
    if (!isWrong) await limiter.reward(key)
  }
}

/** One IPv6 subscriber has a whole /64. */
export function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(':')
}
