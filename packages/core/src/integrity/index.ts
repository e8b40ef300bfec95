export { dismissConflict } from './dismiss-conflict.ts'
export { type GroupHealth, healthOf, integrityOf, listGroupsByHealth, type Witness } from './health.ts'
export {
  type Conflict,
  conflictsOfEach,
  findConflict,
  type HeldRecord,
  listConflicts,
  messagesOfConflicts,
  signedRecordsOf,
} from './list-conflicts.ts'
export { type Gap, gapsOfEach } from './list-gaps.ts'
export { repairGaps } from './repair-gaps.ts'
export { runIntegrity } from './run-integrity.ts'
export { forgetRepairTraces, wakeDueIntegrity } from './sweep.ts'
export { addWitness, removeWitness } from './witnesses.ts'
