import { startRelayProcess } from '@reeve/testkit'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { ENCODINGS } from './encodings.fixture.ts'
import { DEVICES, ROLES } from './invariants.fixture.ts'
import { RIGHTS } from './rights.fixture.ts'
import { openTrials, type Trials } from './trial.fixture.ts'
import { SIZES, VERSIONS } from './values.fixture.ts'

// Each commit is forged past every local check and published. The official 1.10.0 client and the engine then read it.
// A table also states each verdict, so that a case which does not do what its title says cannot pass by agreement.

const TABLES = {
  rights: RIGHTS,
  roles: ROLES,
  devices: DEVICES,
  sizes: SIZES,
  versions: VERSIONS,
  encodings: ENCODINGS,
}

let relay: Awaited<ReturnType<typeof startRelayProcess>>
let trials: Trials
const titlesByFingerprint = new Map<string, string>()

beforeAll(async () => {
  relay = await startRelayProcess()
  trials = await openTrials(relay.url)
})

afterAll(async () => {
  try {
    await trials.close()
  } finally {
    await relay.stop()
  }
})

test('there are at least 300 cases, with plenty of each verdict', () => {
  const cases = Object.values(TABLES).flat()
  const byVerdict = Object.groupBy(cases, ({ verdict }) => verdict)

  expect(new Set(cases.map(({ title }) => title)).size).toBe(cases.length)
  expect(cases.length).toBeGreaterThanOrEqual(300)
  expect(byVerdict.accepted?.length).toBeGreaterThanOrEqual(150)
  expect(byVerdict.void?.length).toBeGreaterThanOrEqual(150)
  expect(byVerdict.paused?.length).toBeGreaterThanOrEqual(20)
})

describe.for(Object.entries(TABLES))('%s', ([, cases]) => {
  test.for(cases.map((subject) => [subject.title, subject] as const))('%s', async ([title, subject]) => {
    const { official, engine, reason, fingerprint } = await trials.run(subject)

    expect(engine, reason).toEqual(official)
    expect(official.verdict, reason).toBe(subject.verdict)
    expect(titlesByFingerprint.get(fingerprint), 'an earlier case with the same commit').toBeUndefined()
    titlesByFingerprint.set(fingerprint, title)
  })
})
