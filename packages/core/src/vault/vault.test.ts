import { expect, test } from 'vitest'
import { createVault } from './vault.ts'

const vault = createVault(new Uint8Array(32).fill(1))
const secret = new TextEncoder().encode('the gate code')

test('what is sealed opens again, and looks different each time', () => {
  const [first, second] = [vault.seal(secret, 'here'), vault.seal(secret, 'here')]

  expect(first).not.toEqual(second)
  expect(vault.open(first, 'here')).toEqual(secret)
  expect(vault.open(vault.seal(new Uint8Array(), 'here'), 'here')).toEqual(new Uint8Array())
})

test('it opens in no other place, under no other key, and not once it is changed or cut', () => {
  const sealed = vault.seal(secret, 'here')

  expect(() => vault.open(sealed, 'there')).toThrow('does not open')
  expect(() => createVault(new Uint8Array(32).fill(2)).open(sealed, 'here')).toThrow('does not open')
  expect(() => vault.open(sealed.with(30, sealed[30] ^ 1), 'here')).toThrow('does not open')
  expect(() => vault.open(sealed.subarray(0, 10), 'here')).toThrow('does not open')
  expect(() => vault.open(sealed.with(0, 2), 'here')).toThrow('format 2')
})

test('a value sealed in format 1 still opens', () => {
  expect(
    vault.open(
      Buffer.from(
        '0106bf32ed2e217bb7a0fc58c1b001d583918c5f5624879fc118dfcd17c3ceaab2cd562572bebcad321eb6f7b3f0d51b1709d4935ab1',
        'hex',
      ),
      'here',
    ),
  ).toEqual(secret)
})
