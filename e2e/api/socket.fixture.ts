import { createClient } from 'graphql-ws'
import { onTestFinished } from 'vitest'

interface Failure {
  message: string
  extensions: { code: string }
}

/** The standard client on one socket, until the test ends. `headers` are those that a browser would add. */
export function openSocket(url: string, apiKey?: string, headers: Record<string, string> = {}) {
  const client = createClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    connectionParams: apiKey ? { authorization: `Bearer ${apiKey}` } : {},
    retryAttempts: 0,
    lazyCloseTimeout: 600_000,
    webSocketImpl: class extends WebSocket {
      constructor(address: string, protocols: string) {
        super(address, { protocols, headers })
      }
    },
  })
  onTestFinished(async () => void (await Promise.resolve(client.dispose()).catch(() => undefined)))

  /** Gathers the values of the document's one root field. `ended` tells how it ended. */
  function watch<Value>(query: string, variables = {}) {
    const values: Value[] = []
    const { promise: ended, resolve: end } = Promise.withResolvers<{ code: string | number; message?: string }>()
    const fail = ({ message, extensions }: Failure) => end({ code: extensions.code, message })
    const stop = client.subscribe(
      { query, variables },
      {
        next: ({ data, errors }) =>
          errors ? fail(errors[0] as never) : values.push(Object.values(data ?? {})[0] as Value),
        error: (cause: Failure[] | CloseEvent) =>
          Array.isArray(cause) ? fail(cause[0]) : end({ code: cause.code ?? 'REFUSED', message: cause.reason }),
        complete: () => end({ code: 'COMPLETED' }),
      },
    )
    return { values, ended, stop }
  }
  return { watch }
}
