import { actorOfApiKey, openCore } from '@reeve/core'
import type { RunningReeve } from '@reeve/testkit'
import { graphql } from 'graphql'
import pino from 'pino'
import { onTestFinished } from 'vitest'
import { contextOf } from './context.ts'
import { schema } from './schema.ts'

/** Answers queries in this process, from a running Reeve's database, so that their statements can be told from its own. */
export async function answerHere({ databaseUrl, relayUrl, apiKey, env }: RunningReeve) {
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
  const actor = await actorOfApiKey(core, apiKey)
  if (!actor) throw new Error('The bootstrap key was refused.')
  return (source: string, variableValues: Record<string, unknown>) =>
    graphql({ schema, source, variableValues, contextValue: contextOf(core, actor) })
}
