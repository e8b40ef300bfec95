import { expect, test } from 'vitest'
import { asInboxId } from '../ids.ts'
import { dmIdOf } from './dm-id.ts'

test('both sides get one id, lower-cased before it is sorted', () => {
  const [a, b] = [asInboxId('aa'), asInboxId('BB')]
  expect([dmIdOf(a, b), dmIdOf(b, a)]).toEqual(['dm:aa:bb', 'dm:aa:bb'])
})
