import { ApiError, createClient } from '@reeve/client'

export const client = createClient({ url: '/graphql' })

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof ApiError && error.code === code
}
