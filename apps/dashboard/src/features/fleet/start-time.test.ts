import { expect, test } from 'vitest'
import { problemWithStart, tomorrowMorning, toStartAt } from './start-time.ts'

const now = new Date(2030, 5, 1, 12).getTime()

test.for([
  ['', /day and a time/],
  ['2030-06-01T11:59', /has passed/],
  ['2031-06-02T12:00', /within a year/],
] as const)('“%s” is refused', ([start, problem]) => {
  expect(problemWithStart(start, now)).toMatch(problem)
})

test('a start is read in the operator’s own time zone', () => {
  expect(toStartAt('2030-06-01T12:00')).toBe(new Date(now).toISOString())
})

test('now and the suggested time are both fine', () => {
  expect([null, tomorrowMorning()].map((start) => problemWithStart(start))).toEqual([undefined, undefined])
})
