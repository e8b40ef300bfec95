import { NEWEST_FIRST } from '@reeve/network/wire'
import { expect, test } from 'vitest'
import { labelOf, numbered, openRelay } from './relay.fixture.ts'

const groupId = Uint8Array.of(1)
const record = (label: string) => ({ groupId, entry: Buffer.from(`#${label}`), signature: Uint8Array.of(10, 1, 5) })

test('records come back oldest first and in pages, repeats included', async () => {
  const { mls } = await openRelay()
  await mls.batchPublishCommitLog({ records: ['a', 'a', 'b'].map(record) })

  const first = await mls.batchQueryCommitLog({ queries: [{ topic: groupId, paging: { limit: 2 } }] })
  const rest = await mls.batchQueryCommitLog({
    queries: [{ topic: groupId, paging: first.pages[0]?.paging }, { topic: Uint8Array.of(2) }],
  })

  const pages = [...first.pages, ...rest.pages]
  expect(pages.map(({ records }) => records.map(({ entry }) => labelOf(entry)))).toEqual([['a', 'a'], ['b'], []])
  expect([...(pages[0]?.records[0]?.signature ?? [])]).toEqual([10, 1, 5])
})

test('a batch holds at most 10 records or 20 queries, and every record is signed', async () => {
  const { mls } = await openRelay()
  const publish = (count: number) => mls.batchPublishCommitLog({ records: numbered(count).map(record) })
  const query = (count: number) => mls.batchQueryCommitLog({ queries: numbered(count).map(() => ({ topic: groupId })) })

  await publish(10)
  await query(20)

  await expect(publish(11)).rejects.toThrow('at most 10')
  await expect(query(21)).rejects.toThrow('at most 20')
  await expect(mls.batchPublishCommitLog({ records: [{ ...record('a'), signature: undefined }] })).rejects.toThrow(
    'no signature',
  )
  await expect(
    mls.batchQueryCommitLog({ queries: [{ topic: groupId, paging: { direction: NEWEST_FIRST } }] }),
  ).rejects.toThrow('oldest first')
})
