import type { DocumentTypeDecoration, TypedDocumentNode } from '@graphql-typed-document-node/core'
import { print } from 'graphql'
import { ApiError } from './api-error.ts'

/** A parsed document, or a document's text. graphql-codegen makes both kinds with their types attached. */
export type TypedDocument<Result, Variables> =
  | TypedDocumentNode<Result, Variables>
  | (DocumentTypeDecoration<Result, Variables> & Pick<string, 'toString' | 'length'>)

export type Run = <Result, Variables>(
  document: TypedDocument<Result, Variables>,
  variables: NoInfer<Variables>,
  options?: { signal?: AbortSignal },
) => Promise<Result>

export interface ClientOptions {
  /** Reeve's GraphQL endpoint, such as http://127.0.0.1:4000/graphql. */
  url: string
  /** Without one, a browser sends the operator's session cookie. */
  apiKey?: string
}

interface Answer<Result> {
  data?: Result | null
  errors?: { message: string; extensions?: { code?: string } }[]
}

export function createTransport({ url, apiKey }: ClientOptions): Run {
  const headers = { 'content-type': 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) }
  return async (document, variables, { signal } = {}) => {
    const query = typeof document === 'object' && 'kind' in document ? print(document) : document.toString()
    try {
      const body = JSON.stringify({ query, variables })
      return await readAnswer(await fetch(url, { method: 'POST', headers, body, signal }))
    } catch (cause) {
      signal?.throwIfAborted()
      if (cause instanceof ApiError) throw cause
      throw new ApiError('UNREACHABLE', 'Reeve cannot be reached. Check that it is running.', { cause })
    }
  }
}

async function readAnswer<Result>(response: Response): Promise<Result> {
  const answer = (await response.json().catch(() => null)) as Answer<Result> | null
  const error = answer?.errors?.[0]
  if (error) throw new ApiError(error.extensions?.code ?? 'INTERNAL', error.message)
  if (!answer?.data) throw new ApiError('BAD_RESPONSE', `Reeve's answer could not be read (HTTP ${response.status}).`)
  return answer.data
}
