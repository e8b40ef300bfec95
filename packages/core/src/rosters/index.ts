export { appendRosterEvents, archiveRoster, createRoster, ROSTER_EVENT_TYPES } from './edit-roster.ts'
export { attachRoster, detachRoster, retryRosterGroup } from './groups/attach.ts'
export {
  attachmentsOfRosters,
  pageOfDifferences,
  type RosterAttachment,
  rosterAttachmentsOf,
  rosterDifferences,
} from './groups/attachments.ts'
export { type Difference as RosterDifference, OBSTACLES as ROSTER_OBSTACLES } from './groups/differences.ts'
export {
  equivocationsIn,
  exportRoster,
  type JudgedEvent,
  linesOfRosters,
  type RosterLine,
  type RosterUpdate,
  updatesOfRosters,
} from './history.ts'
export { importRosterMembers } from './import-members.ts'
export { membersOfRosters } from './list-members.ts'
export { type RosterPeer, rosterPeersOf } from './list-peers.ts'
export { lineText as rosterLineText } from './log/describe.ts'
export { findRoster, findRosters, frozenRosters, listRosters, type Roster } from './rosters.ts'
export { runRosters, wakeDueRosters } from './run-rosters.ts'
