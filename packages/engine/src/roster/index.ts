export { foundRoster, signNext, type UpdateBody } from './author.ts'
export { changesBetween, type RosterChange } from './changes.ts'
export { dueCheckpoint, isCheckpointDue } from './checkpoint.ts'
export { type Delta, deltaFor } from './delta.ts'
export { discredited, proofOfEquivocation } from './equivocation.ts'
export { type EventType, type RosterEvent, type SingleEvent, singleEvents } from './events.ts'
export { exportLog, updateToJson } from './export.ts'
export { ROSTER_LIMITS } from './limits.ts'
export {
  type Archive,
  type Entry,
  emptyLog,
  equivocators,
  isCovered,
  isForked,
  type RosterLog,
  type Summary,
  type Tip,
} from './log.ts'
export { bringsSnapshot, type Merged, membersAtStake, mergeUpdates } from './merge.ts'
export { decodeParcel, encodeParcel, type Parcel, sizeInParcel } from './parcel.ts'
export { whyRefused } from './rehearse.ts'
export { type RosterState, standingOf, type Verdict, VOID_REASONS, type VoidReason } from './rules.ts'
export { snapshotFor } from './snapshot.ts'
export {
  decodeUpdate,
  isAuthentic,
  isSnapshot,
  type Position,
  type RosterSigner,
  type SignedBytes,
  type Snapshot,
  type Update,
} from './update.ts'
export { verifyExport } from './verify-export.ts'
