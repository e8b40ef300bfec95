import { messageTo, newGroupId, numbered, openRelay } from '@reeve/relay/fixture'
import { afterEach, expect, test, vi } from 'vitest'
import { START } from './cursor.ts'
import { openNetwork } from './network.fixture.ts'
import { backOffMs, createPace } from './pacing.ts'

const never = new AbortController().signal

afterEach(() => void vi.useRealTimers())

test('after a burst of 3000, publishing goes on at 600 a minute, in order, and queries do not wait for it', async () => {
  vi.useFakeTimers()
  const pace = createPace()
  const done: string[] = []
  await pace('publish', 3000, never)

  void pace('publish', 50, never).then(() => done.push('fifty'))
  void pace('publish', 1, never).then(() => done.push('one'))
  void pace('query', 1, never).then(() => done.push('query'))

  await vi.advanceTimersByTimeAsync(4999)
  expect(done).toEqual(['query'])
  await vi.advanceTimersByTimeAsync(101)
  expect(done).toEqual(['query', 'fifty', 'one'])
})

test('a long rest earns one burst and no more, and a wait can be aborted', async () => {
  vi.useFakeTimers()
  const pace = createPace()
  const abort = new AbortController()
  await vi.advanceTimersByTimeAsync(3_600_000)
  await pace('query', 20_000, never)

  const waiting = pace('query', 1, abort.signal)
  abort.abort(new Error('enough'))

  await expect(waiting).rejects.toThrow('enough')
  expect(vi.getTimerCount()).toBe(0)
})

test('the client waits where the node would refuse', async () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  const { url } = await openRelay({ rateLimits: true })
  const [paced, unpaced] = [true, false].map((rateLimits) => openNetwork({ url, rateLimits, retryForMs: 0 }))
  const group = newGroupId()
  await paced?.publishMessages(numbered(3000).map((label) => messageTo(group, label)))
  await expect(unpaced?.publishMessages([messageTo(group, 'a')])).rejects.toThrow('rate limit')

  const waiting = paced?.publishMessages(numbered(20).map((label) => messageTo(group, `late ${label}`)))
  await paced?.fetchMessages(group, START)
  vi.advanceTimersByTime(2000)

  await expect(waiting).resolves.toBeUndefined()
})

test('back-off doubles up to a ceiling, and half of it is random', () => {
  const random = vi.spyOn(Math, 'random')
  const waits = (draw: number) => {
    random.mockReturnValue(draw)
    return [1, 2, 5, 50].map(backOffMs)
  }

  expect([waits(0), waits(1)]).toEqual([
    [50, 100, 800, 800],
    [100, 200, 1600, 1600],
  ])
  random.mockRestore()
})
