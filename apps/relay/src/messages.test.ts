import { Code } from '@connectrpc/connect'
import { fromHex } from '@reeve/engine'
import { type MessagePage, OLDEST_FIRST } from '@reeve/network/wire'
import { withClient } from '@reeve/postgres'
import { expect, test } from 'vitest'
import { labelOf, messageTo, newGroupId, numbered, openRelay } from './relay.fixture.ts'

const group = newGroupId()
const topic = fromHex(group)
const batch = (labels: string[]) => ({ messages: labels.map((label) => ({ v1: messageTo(group, label) })) })
const labelsOf = ({ messages }: MessagePage) => messages.map(({ v1 }) => labelOf(v1?.data))

test('pages hold at most 100, newest first unless asked, and a short one has no cursor', async () => {
  const { mls } = await openRelay()
  await mls.sendGroupMessages(batch(numbered(130)))

  const newest = await mls.queryGroupMessages({ topic, paging: { limit: 2 } })
  const older = await mls.queryGroupMessages({ topic, paging: newest.paging })
  const first = await mls.queryGroupMessages({ topic, paging: { direction: OLDEST_FIRST, limit: 500 } })
  const second = await mls.queryGroupMessages({ topic, paging: first.paging })
  const beyond = await mls.queryGroupMessages({ topic, paging: { direction: OLDEST_FIRST, cursor: 2n ** 64n - 1n } })

  expect([...labelsOf(newest), ...labelsOf(older)]).toEqual(['129', '128', '127', '126'])
  expect(labelsOf(first)).toEqual(numbered(100))
  expect(labelsOf(second)).toEqual(numbered(130).slice(100))
  expect(second.paging?.cursor).toBe(0n)
  expect(beyond.messages).toEqual([])
})

test('a page of large messages is cut short, and says that more follow', async () => {
  const { mls } = await openRelay()
  await mls.sendGroupMessages(batch(['a'.repeat(17 * 2 ** 20), 'small']))

  const first = await mls.queryGroupMessages({ topic, paging: { direction: OLDEST_FIRST } })

  expect(first.messages).toHaveLength(1)
  expect(labelsOf(await mls.queryGroupMessages({ topic, paging: first.paging }))).toEqual(['small'])
})

test('bytes sent twice are stored once, across a restart', async () => {
  const before = await openRelay()
  await before.mls.sendGroupMessages(batch(['a', 'a', 'b']))
  await before.stop()

  const { mls } = await openRelay({ databaseUrl: before.databaseUrl })
  await mls.sendGroupMessages(batch(['b', 'c']))

  expect(labelsOf(await mls.queryGroupMessages({ topic }))).toEqual(['c', 'b', 'a'])
})

test('a message that commits late is not overtaken by one with a higher id', async () => {
  const { mls, databaseUrl } = await openRelay()
  await withClient(databaseUrl, async (db) => {
    // The row 'slow' draws its id, and then cannot commit while this test holds lock 1.
    await db.query(`
      CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END';
      CREATE TRIGGER dawdle AFTER INSERT ON relay.entries FOR EACH ROW
        WHEN (position('#slow' IN NEW.payload) > 0) EXECUTE FUNCTION dawdle();
      SELECT pg_advisory_lock(1)`)
    const waiting = async () => {
      const here = 'database = (SELECT oid FROM pg_database WHERE datname = current_database())'
      return (await db.query(`SELECT FROM pg_locks WHERE NOT granted AND ${here}`)).rowCount
    }
    const slow = mls.sendGroupMessages(batch(['slow']))
    await expect.poll(waiting).toBe(1)
    const quick = mls.sendGroupMessages(batch(['quick']))
    await expect.poll(waiting).toBe(2)
    expect(labelsOf(await mls.queryGroupMessages({ topic }))).toEqual([])

    await db.query('SELECT pg_advisory_unlock(1)')
    await Promise.all([slow, quick])
  })

  expect(labelsOf(await mls.queryGroupMessages({ topic }))).toEqual(['quick', 'slow'])
})

test('batches that cross the same groups in opposite orders all succeed', async () => {
  const { mls } = await openRelay()
  const groups = [group, ...numbered(20).map(newGroupId)]

  await Promise.all(
    numbered(40).map((label, index) => {
      const order = index % 2 ? groups : groups.toReversed()
      return mls.sendGroupMessages({ messages: order.map((id) => ({ v1: messageTo(id, label) })) })
    }),
  )

  expect(labelsOf(await mls.queryGroupMessages({ topic })).sort()).toEqual(numbered(40).sort())
})

test('the newest message is answered by position, with content only on request', async () => {
  const { mls } = await openRelay()
  await mls.sendGroupMessages({
    messages: [{ v1: messageTo(group, 'a') }, { v1: messageTo(group, 'b', { commit: true }) }],
  })
  const groupIds = [fromHex(newGroupId()), topic]

  const bare = await mls.getNewestGroupMessage({ groupIds })
  const full = await mls.getNewestGroupMessage({ groupIds, includeContent: true })

  expect(bare.answers.map(({ message }) => message?.v1?.data.length)).toEqual([undefined, 0])
  expect(bare.answers[1]?.message?.v1?.isCommit).toBe(true)
  expect(labelOf(full.answers[1]?.message?.v1?.data)).toBe('b')
})

test('bad input is refused with its cause, and nothing of its batch is stored', async () => {
  const { mls } = await openRelay()
  const refused = (call: Promise<unknown>, cause: string) =>
    expect(call).rejects.toMatchObject({ code: Code.InvalidArgument, rawMessage: expect.stringContaining(cause) })

  const garbage = { v1: { data: Uint8Array.of(1, 2, 3) } }
  await refused(mls.sendGroupMessages({ messages: [...batch(['a']).messages, garbage] }), 'Message 2 is not an MLS')
  await refused(mls.sendGroupMessages({ messages: [{}] }), 'Message 1 is not an MLS')
  await refused(mls.sendGroupMessages({}), 'no messages')
  await refused(mls.queryGroupMessages({}), 'group id is missing')
  await refused(mls.queryGroupMessages({ topic: new Uint8Array(3000) }), 'longer than 256 bytes')
  await refused(mls.getNewestGroupMessage({}), 'no group ids')

  expect(labelsOf(await mls.queryGroupMessages({ topic }))).toEqual([])
})

test('a request over 50 MiB is refused', async () => {
  const { mls } = await openRelay()

  await expect(mls.sendGroupMessages(batch(['a'.repeat(50 * 2 ** 20)]))).rejects.toMatchObject({
    code: Code.ResourceExhausted,
  })
})
