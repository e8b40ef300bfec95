import type { ChildProcess } from 'node:child_process'

export interface WatchedProcess {
  child: ChildProcess
  output(): string
  /** The exit code, or null after a fatal signal. */
  exited: Promise<number | null>
  /** Rejects with the output if the process exits without printing it. */
  printed(text: string): Promise<void>
}

export function watchProcess(child: ChildProcess): WatchedProcess {
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (chunk) => {
      output += chunk
    })
  }
  const exited = new Promise<number | null>((resolve, reject) => child.on('close', resolve).on('error', reject))
  return {
    child,
    exited,
    output: () => output,
    printed: (text) =>
      new Promise((resolve, reject) => {
        function look(): void {
          if (!output.includes(text)) return
          child.stdout?.off('data', look)
          resolve()
        }
        child.stdout?.on('data', look)
        look()
        exited.then((code) => reject(new Error(`The process exited with code ${code}:\n${output}`)), reject)
      }),
  }
}

export async function endProcess(running: WatchedProcess, signal: NodeJS.Signals): Promise<void> {
  running.child.kill(signal)
  await running.exited
}
