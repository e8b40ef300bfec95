import {
  type Core,
  dispatchLetters,
  type JobKind,
  type JobRecords,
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

export function createJobRunner(core: Core, records: JobRecords): (kind: JobKind, id: string) => Promise<void> {
  return (kind, id) => records.run(kind, id, () => PROCESSORS[kind](core, id))
}
