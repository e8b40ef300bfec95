export const ROSTER_FORMAT = 1

export const ROSTER_LIMITS = {
  updateBytes: 65_536,
  /** Each member of a plural event counts as one. */
  eventsPerUpdate: 1000,
  parents: 64,
  waitingPerAuthor: 16,
  waiting: 256,
  nameBytes: 100,
  updatesPerParcel: 200,
  parcelBytes: 917_504,
  /** With the updates that it rests on. */
  snapshotBytes: 655_360,
  /** A checkpoint is due after this many events, if no change of admins calls for one sooner. */
  eventsPerCheckpoint: 200,
} as const
