import { actorOfApiKey, type Core, openCore } from '@reeve/core'
import type { RunningReeve } from '@reeve/testkit'
import { graphql } from 'graphql'
import pino from 'pino'
import { onTestFinished } from 'vitest'
import { contextOf } from './context.ts'
import { schema } from './schema.ts'

/** A running Reeve's database, opened in this process until the test ends. */
export async function openCoreOf({ databaseUrl, relayUrl, apiKey, env }: RunningReeve): Promise<Core> {
  const core = await openCore({
    databaseUrl,
    redisUrl: undefined,
    masterKey: Buffer.from(env.REEVE_MASTER_KEY ?? '', 'hex'),
    network: { name: 'embedded', url: relayUrl },
    protocolVersion: '1.10.0',
    bootstrapApiKey: apiKey,
    log: pino({ level: 'silent' }),
  })
  onTestFinished(() => core.close())
  return core
}

/** Answers queries in this process, so that their statements can be told from the running Reeve's own. */
export async function answerHere(reeve: RunningReeve) {
  const core = await openCoreOf(reeve)
  const actor = await actorOfApiKey(core, reeve.apiKey)
  if (!actor) throw new Error('The bootstrap key was refused.')
  return (source: string, variableValues: Record<string, unknown>) =>
    graphql({ schema, source, variableValues, contextValue: contextOf(core, actor) })
}
