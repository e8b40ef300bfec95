import {
  type Core,
  dispatchLetters,
  type JobKind,
  runCommands,
  runFleetOperation,
  runInstallation,
  runIntegrity,
  runLane,
  runRosters,
} from '@reeve/core'

const PROCESSORS: Record<JobKind, (core: Core, id: string) => Promise<unknown>> = {
  lane: runLane,
  installation: runInstallation,
  fleet: runFleetOperation,
  rosters: runRosters,
  integrity: runIntegrity,
  letters: dispatchLetters,
  commands: runCommands,
}

export function createJobRunner(core: Core, signal: AbortSignal): (kind: JobKind, id: string) => Promise<void> {
  return async function run(kind, id) {
    try {
      await PROCESSORS[kind](core, id)
    } catch (error) {
      if (!signal.aborted) core.log.warn({ err: error, kind, id }, 'a job failed, and will run again')
      throw error
    }
  }
}
