import { expect, test } from 'vitest'
import { type PaceForm, paceOf, timelineOf, USUAL_PACE } from './timeline.ts'

const HOUR = 3600
const pace = {
  graceSeconds: 168 * HOUR,
  canaryGroups: 3,
  waveSize: 25,
  secondsBetweenWaves: HOUR,
  finalGraceSeconds: 336 * HOUR,
}

test('the form’s units become seconds', () => {
  expect(paceOf(USUAL_PACE)).toEqual(pace)
})

test.for<Partial<PaceForm>>([
  { canaries: '0' },
  { waveSize: '' },
  { gap: { amount: '-1', unit: 'hour' } },
  { grace: { amount: '366', unit: 'day' } },
])('%j makes no pace', (change) => {
  expect(paceOf({ ...USUAL_PACE, ...change })).toBeUndefined()
})

test('each wave waits for a gap, and the last grace period starts after the last wave', () => {
  const timeline = timelineOf(100, pace)
  expect(timeline.map(({ afterSeconds }) => afterSeconds / HOUR)).toEqual([0, 168, 169, 168 + 4 + 336])
  expect(timeline[2]?.what).toBe('It is raised in 97 more groups, 25 at a time, in 4 waves that are 1 hour apart.')
})

test('groups that are all canaries need no wave', () => {
  expect(timelineOf(2, pace).map(({ afterSeconds }) => afterSeconds / HOUR)).toEqual([0, 168, 168 + 336])
})
