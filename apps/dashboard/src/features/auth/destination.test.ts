import { expect, test } from 'vitest'
import { destinationOf } from './destination.ts'

const origin = 'http://127.0.0.1:4000'

test('signing in leads back to the page that was asked for', () => {
  expect(destinationOf('/group/?id=7&tab=messages', origin)).toBe(`${origin}/group/?id=7&tab=messages`)
})

test.for([null, 'https://example.com/', '//example.com', '/\\example.com', 'javascript:alert(1)', 'http://'])(
  '%s leads to the home page instead',
  (next) => {
    expect(destinationOf(next, origin)).toBe(`${origin}/`)
  },
)
