import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto'
import { newGroupId } from '@reeve/relay/fixture'
import { expect, test } from 'vitest'
import { START } from './cursor.ts'
import { openNetwork, scriptedNode } from './network.fixture.ts'

const calls = { queryGroupMessages: () => ({}) }
const fetchFrom = (url: string, ca?: string) =>
  openNetwork({ url, ca, retryForMs: 0 }).fetchMessages(newGroupId(), START)

test('an https node is reached over TLS', async () => {
  const tls = selfSigned([127, 0, 0, 1])

  expect(await fetchFrom(await scriptedNode(calls, tls), tls.cert)).toEqual({ items: [], more: false })
})

test('a certificate of an unknown signer is refused', async () => {
  const url = await scriptedNode(calls, selfSigned([127, 0, 0, 1]))

  await expect(fetchFrom(url)).rejects.toThrow('self-signed certificate')
})

test('a trusted certificate for another address is refused', async () => {
  const tls = selfSigned([127, 0, 0, 2])

  await expect(fetchFrom(await scriptedNode(calls, tls), tls.cert)).rejects.toThrow('does not match')
})

/** Node cannot issue a certificate and openssl may be missing, so this writes RFC 5280's DER itself. */
function selfSigned(ip: number[]): { key: string; cert: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519')
  const der = (tag: number, ...parts: Uint8Array[]) => {
    const body = Buffer.concat(parts)
    const { length } = body
    const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length]
    return Buffer.concat([Uint8Array.of(tag, ...size), body])
  }
  const sequence = (...parts: Uint8Array[]) => der(0x30, ...parts)
  const oid = (hex: string) => der(0x06, Buffer.from(hex, 'hex'))
  const integer = (value: number) => der(0x02, Uint8Array.of(value))

  const ed25519 = sequence(oid('2b6570'))
  const name = sequence(der(0x31, sequence(oid('550403'), der(0x0c, Buffer.from('test node')))))
  const validity = sequence(der(0x17, Buffer.from('200101000000Z')), der(0x18, Buffer.from('99991231235959Z')))
  const alternativeName = sequence(oid('551d11'), der(0x04, sequence(der(0x87, Uint8Array.from(ip)))))
  const key = publicKey.export({ type: 'spki', format: 'der' })
  const [version, extensions] = [der(0xa0, integer(2)), der(0xa3, sequence(alternativeName))]
  const body = sequence(version, integer(1), ed25519, name, validity, name, key, extensions)
  const certificate = sequence(body, ed25519, der(0x03, Uint8Array.of(0), sign(null, body, privateKey)))
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
    cert: new X509Certificate(certificate).toString(),
  }
}
