import { createServer } from 'node:net'
import { Code, ConnectError } from '@connectrpc/connect'
import { labelOf, messageTo, newGroupId } from '@reeve/relay/fixture'
import { expect, onTestFinished, test } from 'vitest'
import { START } from './cursor.ts'
import { openNetwork, scriptedNode, throughProxy } from './network.fixture.ts'
import type { Network } from './network.ts'
import { NetworkError } from './network-error.ts'

const group = newGroupId()
const patient = { retryForMs: 60_000 }
const send = (network: Network, label: string) => network.publishMessages([messageTo(group, label)])
const read = async (network: Network) =>
  (await network.fetchMessages(group, START)).items.map(({ data }) => labelOf(data))

test.for(['before', 'after'] as const)('a publish that fails %s it is stored lands once', async (when) => {
  const { network, faults } = await throughProxy(patient)
  void faults.fail('SendGroupMessages', { times: 2, when })

  await send(network, 'a')

  expect(faults.calls('SendGroupMessages')).toBe(3)
  expect(await read(network)).toEqual(['a'])
})

test('a rate-limited call is tried again on the same connection', async () => {
  const { network, faults } = await throughProxy(patient)
  void faults.fail('QueryGroupMessages', { times: 2, code: 'resource_exhausted' })

  expect(await read(network)).toEqual([])
  expect(faults.connections()).toBe(1)
})

test('a fault that lasts is thrown as passing, and the client works when it is over', async () => {
  const { network, faults } = await throughProxy({ retryForMs: 200 })
  void faults.fail('SendGroupMessages')

  await expect(send(network, 'a')).rejects.toMatchObject({ name: 'NetworkError', passing: true })

  faults.heal()
  await send(network, 'b')
  expect(await read(network)).toEqual(['b'])
})

test('a refusal is final, names its cause and is not tried again', async () => {
  const { network, faults } = await throughProxy()

  await expect(network.publishMessages([{ ...messageTo(group, 'a'), data: Uint8Array.of(1) }])).rejects.toMatchObject({
    passing: false,
    message: expect.stringContaining('not an MLS group message'),
  })
  expect(faults.calls('SendGroupMessages')).toBe(1)
})

test.for([
  [Code.InvalidArgument, 'invalid group message: rpc error: code = Unavailable desc = connection refused', true],
  [Code.InvalidArgument, 'invalid group message: rpc error: code = InvalidArgument desc = bad', false],
  [Code.ResourceExhausted, 'grpc: received message larger than max (9 vs. 4)', false],
  [Code.PermissionDenied, 'request blocked', true],
  [Code.Unknown, 'inbox log is full', false],
  [Code.Unknown, 'context canceled', true],
] as const)('status %i "%s" of the real node is passing: %s', async ([code, message, passing]) => {
  const url = await scriptedNode({ sendGroupMessages: () => Promise.reject(new ConnectError(message, code)) })

  await expect(send(openNetwork({ url, retryForMs: 0 }), 'a')).rejects.toMatchObject({ passing })
})

test('after a deadline the call goes out on a new connection', async () => {
  const { network, faults } = await throughProxy({ ...patient, deadlineMs: 1500 })
  faults.hold('SendGroupMessages')

  await send(network, 'a')

  expect(faults.connections()).toBeGreaterThan(1)
  expect(await read(network)).toEqual(['a'])
})

test('a call survives a reset of its connection', async () => {
  const { network, faults } = await throughProxy(patient)
  const held = faults.hold('SendGroupMessages', { when: 'after' })
  const sending = send(network, 'a')
  await held.reached

  faults.streams.reset()

  await sending
  expect(await read(network)).toEqual(['a'])
})

test('replacing a connection lets its other calls finish', async () => {
  const { network, faults } = await throughProxy({ retryForMs: 0, deadlineMs: 60_000 })
  const held = faults.hold('SendGroupMessages')
  const sending = send(network, 'a')
  await held.reached

  void faults.fail('QueryGroupMessages', { times: 1 })
  await expect(read(network)).rejects.toBeInstanceOf(NetworkError)
  held.release()

  await sending
  expect(await read(network)).toEqual(['a'])
})

test('a server that accepts and never speaks is a passing fault', async () => {
  const mute = createServer((socket) => socket.resume().on('error', () => undefined))
  const port = await new Promise((resolve) => mute.listen(0, '127.0.0.1', () => resolve(Object(mute.address()).port)))
  onTestFinished(() => void mute.close())

  const network = openNetwork({ url: `http://127.0.0.1:${port}`, deadlineMs: 200, retryForMs: 1 })

  await expect(read(network)).rejects.toMatchObject({ passing: true })
})

test('closing aborts a call under way, a back-off and whatever is asked later', async () => {
  const { network, faults } = await throughProxy({ retryForMs: Infinity, deadlineMs: 3_600_000 })
  const reached = [faults.hold('SendGroupMessages').reached, faults.fail('QueryGroupMessages')]
  const calls = Promise.allSettled([send(network, 'a'), read(network)])
  await Promise.all(reached)

  network.close()

  const closed = { reason: { passing: true, message: expect.stringContaining('was closed') } }
  expect(await calls).toMatchObject([closed, closed])
  await expect(read(network)).rejects.toThrow('was closed')
})
