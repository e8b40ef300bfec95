import { expect, test } from 'vitest'
import { shareOf } from './leases.ts'

const deal = (workers) =>
  workers.map((worker) =>
    shareOf(
      worker,
      workers.filter((other) => other !== worker),
    ),
  )

test('each shard has one listener, the oldest worker leads, and a death moves only its own shards', () => {
  const [a, b, c] = deal(['a', 'b', 'c'])
  const [bLater, cLater] = deal(['b', 'c'])
  const all = Array.from({ length: 64 }, (_, shard) => shard)
  const shardsOf = (...shares) => shares.flatMap(({ shards }) => shards).sort((x, y) => x - y)

  expect([shardsOf(a, b, c), shardsOf(bLater, cLater), shardsOf(...deal(['a']))]).toEqual([all, all, all])
  expect(Math.min(...[a, b, c].map(({ shards }) => shards.length))).toBeGreaterThan(10)
  expect([a, b, c, bLater, cLater].map(({ leads }) => leads)).toEqual([true, false, false, true, false])
  expect(bLater.shards).toEqual(expect.arrayContaining(b.shards))
  expect(cLater.shards).toEqual(expect.arrayContaining(c.shards))
})
