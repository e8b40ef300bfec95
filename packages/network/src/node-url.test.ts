import { expect, test } from 'vitest'
import { nodeUrl } from './node-url.ts'

test('the public networks have https addresses, and a URL stands for itself', () => {
  expect(nodeUrl('dev')).toBe('https://grpc.dev.xmtp.network:443')
  expect(nodeUrl('production')).toBe('https://grpc.production.xmtp.network:443')
  expect(nodeUrl('http://127.0.0.1:5556')).toBe('http://127.0.0.1:5556')
})

test.for(['prod', 'localhost:5556', ''])('"%s" is no network', (name) => {
  expect(() => nodeUrl(name)).toThrow('Use dev, production, or')
})
