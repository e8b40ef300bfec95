import type { InstallationId } from '@reeve/engine'
import { textColumn } from '../database/columns.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

export interface Activity {
  installationId: InstallationId
  /** The group's minimum version at the time, if it had one. */
  floor: string | undefined
  at: Date
}

/** A paused device can neither send nor commit, so one that did runs at least the floor. */
export async function noteFloors({ tx, lane }: LaneWrite, activity: Activity[]): Promise<void> {
  const data = activity
    .flatMap(({ installationId, floor, at }) =>
      floor
        ? [{ communityId: lane.community.id, installationId, version: textColumn(floor.slice(0, 100)), seenAt: at }]
        : [],
    )
    // Groups share devices, and inserting in one order keeps their transactions from deadlocking.
    .sort((a, b) => (a.installationId + a.version).localeCompare(b.installationId + b.version))
  if (data.length > 0) await tx.deviceFloor.createMany({ data, skipDuplicates: true })
}
