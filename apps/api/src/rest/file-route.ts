import type { Actor, Core } from '@reeve/core'
import type { z } from 'zod'

type ParamsOf<Path extends string> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParamsOf<Rest>
  : never

type TextType = 'text/csv'

export interface FileRequest<Param extends string = string, Query = unknown> {
  params: Record<Param, string>
  query: Query
  /** Empty unless the route `accepts` something. */
  body: Uint8Array
  /** As Content-Type names it. */
  charset: string | undefined
  idempotencyKey: string | undefined
}

/** A route that takes or gives a file, which GraphQL cannot. */
export interface FileRoute<Path extends string = string, Query extends z.ZodObject = z.ZodObject> {
  method: 'GET' | 'POST'
  /** Below /v1. */
  path: Path
  /** OpenAPI's operation id. */
  name: string
  summary: string
  query?: Query
  accepts?: TextType
  /** With a type of text, `run` returns a string or an AsyncIterable of them, which is downloaded as `fileName`. */
  answers: z.ZodType | TextType
  fileName?: string
  run(core: Core, actor: Actor, request: FileRequest<ParamsOf<Path>, z.output<Query>>): Promise<unknown>
}

export function fileRoute<const Path extends string, Query extends z.ZodObject>(
  route: FileRoute<Path, Query>,
): FileRoute {
  return route as FileRoute
}
