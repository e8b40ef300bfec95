import { expect, test } from 'vitest'
import { isPlainlyPrivate, isPublicAddress } from './addresses.ts'

// These functions only read text. Nothing here opens a connection.

test('private, loopback, link-local and other special addresses are not public, nor is IPv6 that wraps one', () => {
  const special = `0.0.0.0 10.0.0.1 100.64.0.1 127.0.0.1 169.254.0.1 172.16.0.1 172.31.255.255 192.168.0.1 192.0.2.1
    198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fec0::1 fd00::1 ff02::1 ::ffff:10.0.0.1
    ::a00:1 64:ff9b::a00:1 2002:a00:1:: 2001::a00:1 nonsense`

  expect(special.split(/\s+/).filter(isPublicAddress)).toEqual([])
})

test('the addresses just outside those ranges are', () => {
  const ordinary = ['9.255.255.255', '11.0.0.0', '172.32.0.0', '::ffff:11.0.0.0', '2a00::1']

  expect(ordinary.filter(isPublicAddress)).toEqual(ordinary)
})

test('a URL shows that it is private by its address, or by the name localhost', () => {
  const hosts = ['localhost', 'app.LOCALHOST.', '[::1]', '10.1', 'notlocalhost', 'example.org']

  expect(hosts.filter((host) => isPlainlyPrivate(new URL(`https://${host}/`)))).toEqual(hosts.slice(0, 4))
})
