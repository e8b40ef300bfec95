// A thread beside the parsers, which ends their process when one of them does not come back or fills the memory.
import { writeSync } from 'node:fs'
import { workerData } from 'node:worker_threads'

const { progress, secondsPerInput, megabytes } = workerData
const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6
const ceiling = process.memoryUsage.rss() + 2 * megabytes * 2 ** 20
let last = { input: -1, at: 0 }

function end(reason: string): void {
  writeSync(2, `${reason}\n`)
  process.kill(process.pid, 'SIGKILL')
}

setInterval(() => {
  const input = Atomics.load(progress, 0)
  if (input !== last.input) last = { input, at: cpuSeconds() }
  if (cpuSeconds() - last.at > secondsPerInput) end(`It hangs: over ${secondsPerInput} s of CPU time on one input.`)
  if (process.memoryUsage.rss() > ceiling) end(`It ran out of memory: over ${2 * megabytes} MB more than at the start.`)
}, 20)
