import { asInboxId, type GroupState } from '@reeve/engine'
import { expect, test } from 'vitest'
import type { Situation } from '../operations/step.ts'
import { repairDevices } from './repair-devices.ts'

const member = asInboxId('ada')

function stepWithoutHer(stepsDone: number) {
  const state = { members: new Map() } as Partial<GroupState>
  return repairDevices.nextStep({ state, failed: new Map(), stepsDone } as Situation, { member })
}

test('a repair brings back the member whom it removed, and not one whom somebody else did', () => {
  expect(stepWithoutHer(1)).toMatchObject({ kind: 'commit', change: { add: [member] } })
  expect(stepWithoutHer(0)).toMatchObject({ kind: 'refuse', failure: { code: 'NOT_FOUND' } })
})
