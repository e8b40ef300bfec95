import { ReeveError } from '@reeve/core'
import { RateLimiterMemory } from 'rate-limiter-flexible'

/** More than one address gets in that time, so that a single guesser cannot lock an operator out for long. */
const WRONG_PASSWORDS = { points: 30, duration: 120 }

/** better-auth counts tries by address. This counts wrong passwords by account, wherever they come from. */
export function createAccountThrottle(): (email: string, signIn: () => Promise<Response>) => Promise<Response> {
  const limiter = new RateLimiterMemory(WRONG_PASSWORDS)
  return async (email, signIn) => {
    const account = email.trim().toLowerCase()
    const { consumedPoints, msBeforeNext } = await limiter.penalty(account)
    let isWrong = false
    try {
      if (consumedPoints > WRONG_PASSWORDS.points) {
        const seconds = Math.ceil(msBeforeNext / 1000)
        throw new ReeveError(
          'LIMIT_EXCEEDED',
          `Too many wrong passwords for this account. Try again in ${seconds} seconds.`,
        )
      }
      const response = await signIn()
      isWrong = response.status === 401
      return response
    } finally {
      if (!isWrong) await limiter.reward(account)
    }
  }
}
