import type { Core } from '../core.ts'
import type { Operation } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
import { decodeJson, encodeJson } from '../vault/stored-json.ts'

export function sealPlan({ vault }: Core, operationId: string, plan: unknown): Uint8Array<ArrayBuffer> {
  return vault.seal(encodeJson(plan), places.plan(operationId))
}

export function openPlan({ vault }: Core, { id, plan }: Pick<Operation, 'id' | 'plan'>): unknown {
  if (!plan) throw new Error(`Operation ${id} has ended.`)
  return decodeJson(vault.open(plan, places.plan(id)))
}
