import type { Page } from '@playwright/test'
import type { RunningReeve } from '@reeve/testkit'
import { type Api, apiOf } from '../api.fixture.ts'
import { setUp } from './operator.fixture.ts'

/** Signs the owner in, and opens the API to their community, for whatever a story only needs to exist. */
export async function setUpWithApi(page: Page, reeve: RunningReeve): Promise<{ api: Api; communityId: string }> {
  await setUp(page, reeve)
  const api = apiOf(reeve.url, reeve.apiKey)
  const { nodes } = await api.query<{ nodes: [{ id: string }] }>('{ communities { nodes { id } } }')
  return { api, communityId: nodes[0].id }
}
