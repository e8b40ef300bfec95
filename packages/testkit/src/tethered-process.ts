import { type SpawnOptions, spawn } from 'node:child_process'
import { type WatchedProcess, watchProcess } from './watched-process.ts'

// The program takes the shell's place, while a subshell waits for our end of the pipe to close.
const UNTIL_PIPE_CLOSES = 'exec 3<&0; (read _ <&3; kill $$) >/dev/null 2>&1 & exec "$@"'

/** Runs a program that gets SIGTERM when this process ends, however it ends. */
export function spawnTethered(command: string[], options: Omit<SpawnOptions, 'stdio'> = {}): WatchedProcess {
  return watchProcess(spawn('sh', ['-c', UNTIL_PIPE_CLOSES, 'sh', ...command], options))
}
