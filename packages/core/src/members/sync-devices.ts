import type { Planner } from '../operations/definition.ts'
import { done, refreshDevices } from '../operations/step.ts'

export const syncDevices: Planner<null> = {
  kind: 'SYNC_DEVICES',
  checksDevices: true,
  nextStep: ({ devicesChanged }) => (devicesChanged ? refreshDevices() : done()),
}
