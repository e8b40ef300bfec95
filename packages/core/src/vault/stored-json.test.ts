import { expect, test } from 'vitest'
import { decodeJson, encodeJson } from './stored-json.ts'

test.each([null, { text: 'Grüße' }])('%j is read with a format byte and without, but not with a later one', (value) => {
  expect(decodeJson(encodeJson(value))).toEqual(value)
  expect(decodeJson(Buffer.from(JSON.stringify(value)))).toEqual(value)
  expect(() => decodeJson(Uint8Array.from(encodeJson(value)).with(0, 2))).toThrow('format 2')
})
