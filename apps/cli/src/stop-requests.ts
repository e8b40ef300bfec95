export interface StopRequests {
  signal: AbortSignal
  /** Resolves when someone asks for a stop, and rejects with an error that nothing caught. */
  arrived: Promise<void>
}

const CHECK_PARENT_EVERY_MS = 250

export function listenForStop(): StopRequests {
  const controller = new AbortController()
  const { promise: arrived, resolve, reject } = Promise.withResolvers<void>()
  const abort = (): void => controller.abort()
  arrived.then(abort, abort)

  // Repeats are no reason to hurry: one Ctrl-C arrives twice, from the terminal and again from npm.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve())
  process.on('uncaughtException', reject)
  // Whoever reads our output may go first, and the database must still be stopped.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

  // A launcher that is killed cannot pass that on, and must not leave Reeve holding its ports.
  if (process.send || process.env.npm_lifecycle_event === 'start') {
    const parent = process.ppid
    setInterval(() => {
      if (process.ppid !== parent || process.connected === false) resolve()
    }, CHECK_PARENT_EVERY_MS).unref()
  }
  return { signal: controller.signal, arrived }
}
