import { expect, test } from 'vitest'
import {
  asInboxId,
  decodeContent,
  decodeGroupState,
  decodeHistory,
  generateInstallation,
  openWelcome,
  receive,
  type SealedWelcome,
  type Surroundings,
  toHex,
  unpackConversation,
} from '../index.ts'
import { NOW } from '../testing/world.ts'
import frozen from './fixtures/format-1.json' with { type: 'json' }

const bytes = (base64: string) => new Uint8Array(Buffer.from(base64, 'base64'))

// Databases hold this format for good. If this fails, mend the code: the fixture must never be made again.
test('what was stored in format 1 still reads messages, merges its pending commit and opens a welcome', async () => {
  const histories = new Map(
    frozen.histories
      .map(bytes)
      .map(decodeHistory)
      .map((history) => [history.inboxId, history]),
  )
  const around: Surroundings = {
    installation: generateInstallation(asInboxId('')),
    protocolVersion: '1.10.0',
    now: NOW,
    histories: async () => histories,
    keyPackages: async () => new Map(),
  }
  let conversation = unpackConversation(bytes(frozen.conversation))
  expect(decodeGroupState(bytes(frozen.groupState))).toEqual(conversation.state)

  const texts: unknown[] = []
  const welcomes: SealedWelcome[] = []
  for (const data of frozen.log.map(bytes)) {
    const outcome = await receive(conversation, { data, sequence: 1n }, around)
    if (outcome.kind === 'message') texts.push(decodeContent(outcome.content)?.text)
    if (outcome.kind === 'commit') welcomes.push(...outcome.welcomes)
    if ('conversation' in outcome) conversation = outcome.conversation
  }
  expect(texts).toEqual(['late', 'next'])
  expect(toHex(conversation.epochAuthenticator)).toBe(frozen.epochAuthenticator)

  const joined = await Promise.all(
    welcomes.map((welcome) => openWelcome(welcome, bytes(frozen.guestKeyPackageSecret), around)),
  )
  expect(joined).toMatchObject([{ conversation: { epochAuthenticator: conversation.epochAuthenticator } }])
})
