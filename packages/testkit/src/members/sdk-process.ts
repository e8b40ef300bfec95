import { fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { SdkVersion } from './member.ts'
import type { Answer, Question, Request } from './requests.ts'

const KEPT_OUTPUT_CHARACTERS = 4000

export interface SdkProcess {
  pid: number
  ask(request: Request): Promise<unknown>
  stop(): Promise<void>
}

const COMPILE_CACHE = fileURLToPath(new URL('../../../../node_modules/.cache/members', import.meta.url))

/** Versions cannot share a process: their native libraries get in each other's way. */
export function startSdkProcess(sdk: SdkVersion, relayUrl: string): SdkProcess {
  const child = fork(fileURLToPath(new URL('child/main.ts', import.meta.url)), [sdk, relayUrl], {
    // Neither a test runner's loaders nor proxy and telemetry settings should reach the client.
    execArgv: [],
    env: { PATH: process.env.PATH, NODE_COMPILE_CACHE: COMPILE_CACHE },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  const waiting = new Map<number, (answer: Answer) => void>()
  let asked = 0
  let output = ''

  child.stderr?.on('data', (chunk) => {
    output = `${output}${chunk}`.slice(-KEPT_OUTPUT_CHARACTERS)
  })
  child.on('message', (answer: Answer) => waiting.get(answer.id)?.(answer))
  let ended: string | undefined
  const closed = new Promise<void>((resolve) => {
    const end = (cause: unknown) => {
      ended ??= `The process of SDK ${sdk} ended (${cause}).\n${output}`
      for (const [id, settle] of waiting) settle({ id, error: ended })
      resolve()
    }
    child.on('error', end).on('close', (code, signal) => end(signal ?? code))
  })

  return {
    pid: child.pid ?? 0,
    async ask(request) {
      if (ended) throw new Error(ended)
      const question: Question = { id: asked++, request }
      const answer = await new Promise<Answer>((resolve) => {
        waiting.set(question.id, resolve)
        // If the channel has closed, the process's end gives the better message.
        child.send(question, () => undefined)
      })
      waiting.delete(question.id)
      if ('error' in answer) throw new Error(answer.error)
      return answer.result
    },
    async stop() {
      child.kill('SIGKILL')
      await closed
    },
  }
}
