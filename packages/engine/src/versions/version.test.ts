import { expect, test } from 'vitest'
import { bandOf } from './band.ts'
import { compareVersions, isPlainVersion } from './version.ts'

test.for<[string, string, number | undefined]>([
  ['1.9.0', '1.10.0', -1],
  ['2.0.0', '1.99.99', 1],
  ['01.+10.0', '1.10.0', 0],
  ['1.10.0-rc1', '1.10.0', 1],
  ['1.10.0-', '1.10.0', 1],
  ['1.10.0-rc10', '1.10.0-rc2', -1],
  ['1.10.0-a-b', '1.10.0-a-c', 0],
  ['4294967295.0.0', '1.0.0', 1],
  ['4294967296.0.0', '1.0.0', undefined],
  ['1.2.3-rc.1', '1.0.0', undefined],
  ['1.2.3+b', '1.0.0', undefined],
  ['1.2.3\n', '1.0.0', undefined],
  ['v1.2.3', '1.0.0', undefined],
  ['1.0.0', '1.2', undefined],
  ['', '1.0.0', undefined],
])('%j against %j is %s', ([a, b, order]) => {
  expect(compareVersions(a, b)).toBe(order)
})

test('a plain version has three bare numbers', () => {
  expect(['0.0.0', '1.10.0', '01.2.3', '+1.2.3', '1.2.3-dev', '1.2', ''].filter(isPlainVersion)).toEqual([
    '0.0.0',
    '1.10.0',
  ])
})

test('advertised features bound a version', () => {
  expect(bandOf({ extensions: [10], proposals: [7] })).toEqual({ atLeast: undefined, below: '1.3.0' })
  expect(bandOf({ extensions: [0xff03], proposals: [7] })).toEqual({ atLeast: '1.3.0', below: '1.6.0' })
  expect(bandOf({ extensions: [0xff03, 0xff04], proposals: [7] })).toEqual({ atLeast: '1.6.0', below: '1.11.0' })
  expect(bandOf({ extensions: [0xff03, 0xff04], proposals: [7, 8] })).toEqual({ atLeast: '1.11.0', below: undefined })
})
