import type { Failure } from '../errors.ts'
import type { Operation, OperationResult, OperationStep } from '../gen/prisma/client.ts'
import { endOperation } from '../operations/progress.ts'
import type { LaneChange, LaneWrite } from './write-lane.ts'

export type OpenOperation = Operation & { results: OperationResult[]; steps: OperationStep[] }

/** What the next step of an operation comes to, all of it for one transaction. */
export interface Move {
  change?: LaneChange
  operation?: Partial<Pick<Operation, 'status' | 'held' | 'waitingSince'>>
  store?(write: LaneWrite): Promise<void>
}

export function ending({ id }: Operation, failure?: Failure): Move {
  return { store: (write) => endOperation(write, id, failure) }
}
