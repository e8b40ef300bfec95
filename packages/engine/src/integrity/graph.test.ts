import { expect, test } from 'vitest'
import { seeded } from '../testing/seeded.ts'
import { Graph, stateOf, stateOfWaiting } from './graph.ts'
import type { SignedRecord } from './record.ts'
import { Signer } from './signer.fixture.ts'

const graphSince = (since: number) => new Graph({ since, nodes: [], marks: new Map() })
const NOWHERE = '00'.repeat(32)

test('10,000 messages under delay, duplication and reordering raise no conflict and leave no gap', () => {
  const below = seeded(Number(process.env.SEED ?? 1))
  const bots = Array.from({ length: 4 }, () => ({
    signer: new Signer(),
    graph: graphSince(1),
    heads: new Set<SignedRecord>(),
    /** By the turn at which they come. */
    post: new Map<number, SignedRecord[]>(),
  }))
  const seen = { PENDING: 0, LINKED: 0, CONFLICT: 0, GAP: 0, UNCHECKED: 0 }

  for (let turn = 0; turn < 12_000; turn++) {
    const sender = turn < 10_000 ? bots[below(bots.length)] : undefined
    if (sender) {
      const heads = [...sender.heads].filter(({ hash }) => !sender.graph.get(hash)?.cited)
      const verdict = sender.signer.check(sender.signer.sign(`message ${turn}`, heads).content)
      if (verdict.kind !== 'signed') throw new Error(verdict.kind)
      sender.heads = new Set(heads)
      sender.graph.add(verdict.record)
      for (const { post } of bots) {
        for (let copies = 1 + Number(below(5) === 0); copies > 0; copies--) {
          const at = turn + below(below(20) === 0 ? 2000 : 30)
          post.set(at, [...(post.get(at) ?? []), verdict.record])
        }
      }
    }
    for (const { graph, heads, post } of bots) {
      for (const record of post.get(turn) ?? []) {
        seen[stateOf(graph.add(record))]++
        heads.add(record)
      }
    }
  }

  expect(seen.PENDING).toBeGreaterThan(10_000)
  expect(seen.CONFLICT).toBe(0)
  for (const { graph } of bots) {
    expect(graph.changed.size).toBe(10_000)
    expect(new Set(Array.from(graph.changed, stateOf))).toEqual(new Set(['LINKED']))
  }
})

test('a message waits for its parent, and is a gap only after 30 seconds', () => {
  const [ada, graph] = [new Signer(), graphSince(1)]
  const [first, second] = [ada.sign('first').record, ada.sign('second').record]

  const node = graph.add(second)
  expect([stateOf(node), node.missing]).toEqual(['PENDING', [first.hash]])
  expect([stateOfWaiting(29_999), stateOfWaiting(30_000)]).toEqual(['PENDING', 'GAP'])
  graph.add(first)
  expect(stateOf(node)).toBe('LINKED')
})

test('two messages under one number convict their author, and not someone who cites either', () => {
  const [ada, bo, graph] = [new Signer(), new Signer(), graphSince(1)]
  const ours = ada.sign('yes').record
  const theirs = ada.sign('no', [], { seq: 1, parents: [] }).record
  const first = graph.add(ours)

  const citing = graph.add(bo.sign('I heard no', [theirs]).record)
  expect([first, citing].map(stateOf)).toEqual(['LINKED', 'PENDING'])

  const second = graph.add(theirs)
  expect([first.flaw, second.flaw, stateOf(citing)]).toEqual(['EQUIVOCATION', 'EQUIVOCATION', 'LINKED'])
})

test('a citer who cannot produce a parent is marked, until it turns up after all', () => {
  const [ada, bo, graph] = [new Signer(), new Signer(), graphSince(1)]
  const parent = ada.sign('first').record
  const citing = graph.add(bo.sign('answer', [parent]).record)

  graph.disown(citing, NOWHERE)
  expect(citing.flaw).toBeUndefined()
  graph.disown(citing, parent.hash)
  expect(citing.flaw).toBe('INVENTED_PARENT')
  graph.add(parent)
  expect(stateOf(citing)).toBe('LINKED')
})

test('a real hash under another number is an invention, whichever comes first', () => {
  const parent = new Signer().sign('first').record
  const citing = new Signer().sign('answer', [{ ...parent, seq: 2 }]).record
  for (const order of [
    [parent, citing],
    [citing, parent],
  ]) {
    const graph = graphSince(1)
    for (const record of order) graph.add(record)
    expect([graph.get(parent.hash)?.flaw, graph.get(citing.hash)?.flaw]).toEqual([undefined, 'INVENTED_PARENT'])
  }
})

test('a leap of more than 1,000 is flagged, and does not move the mark', () => {
  const [ada, graph] = [new Signer(), graphSince(1)]
  const first = ada.sign('first').record
  const at = (seq: number) => ada.sign('leap', [], { seq, parents: [{ ...first, seq: seq - 1, hash: NOWHERE }] }).record
  graph.add(first)

  expect([1003, 1500, 1002].map((seq) => graph.add(at(seq)).flaw)).toEqual(['FAR_FUTURE', 'FAR_FUTURE', undefined])
})

test("a newcomer misses nothing from before their time, and can't be told that a later message was", () => {
  const [ada, graph] = [new Signer(), graphSince(5)]
  const old = { ...ada.sign('first').record, seq: 4000 }
  ada.epoch = 5
  expect(stateOf(graph.add(ada.sign('baseline', [], { seq: 4001, parents: [old] }).record))).toBe('LINKED')

  const withheld = ada.sign('withheld').record
  expect(stateOf(graph.add(ada.sign('next', [], { parents: [{ ...withheld, epoch: 1 }] }).record))).toBe('PENDING')
})
