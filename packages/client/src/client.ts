import { ApiError } from './api-error.ts'
import type { Mutation, Operation, Query } from './gen/schema.ts'
import { OUTCOME, type Outcome, requireSuccess, type WaitOptions, waitUntilEnded } from './operations.ts'
import { type Page, paginate } from './paginate.ts'
import { documentOf, type Exactly, type Selected, type Selection } from './selection.ts'
import { type ClientOptions, createTransport, type Run } from './transport.ts'

type KeysOf<Type, Kind> = { [Name in keyof Type]: Type[Name] extends Kind ? Name : never }[keyof Type]
type ValueOf<Field> = Field extends { value: infer Value } ? NonNullable<Value> : never
type ArgsOf<Field> = Field extends { args: infer Args } ? Args : never
type NodeOf<Field> = ValueOf<Field> extends { nodes: { value: ReadonlyArray<infer Node> } } ? Node : never
type InputOf<Name extends keyof Mutation> = Mutation[Name]['args']['input']
type Choice<Chosen, Type> = Chosen & NoInfer<Exactly<Chosen, Selection<Type>>>

/** Each call rejects with an ApiError for the first error. An abort rejects with its own reason. */
export interface Client {
  /** Sends a document that you wrote. */
  run: Run

  query<const Chosen extends Selection<Query>>(
    selection: Choice<Chosen, Query>,
    options?: { signal?: AbortSignal },
  ): Promise<Selected<Query, Chosen>>

  mutate<Name extends keyof Mutation, const Chosen extends Selection<ValueOf<Mutation[Name]>>>(
    name: Name,
    input: InputOf<Name>,
    selection: Choice<Chosen, ValueOf<Mutation[Name]>>,
  ): Promise<Selected<Mutation[Name]['value'], Chosen>>

  /** Every entry of one of a thing's lists, however many pages that takes. */
  list<
    Thing extends KeysOf<Query, { args: { id: string } }>,
    List extends KeysOf<ValueOf<Query[Thing]>, { value: { pageInfo: unknown } }>,
    const Chosen extends Selection<NodeOf<ValueOf<Query[Thing]>[List]>>,
  >(
    thing: Thing,
    id: string,
    list: List,
    selection: Choice<Chosen, NodeOf<ValueOf<Query[Thing]>[List]>>,
    filter?: Omit<ArgsOf<ValueOf<Query[Thing]>[List]>, 'after'>,
  ): AsyncGenerator<Selected<NodeOf<ValueOf<Query[Thing]>[List]>, Chosen>, void>

  /** Resolves once the operation has ended, however it ended. */
  waitForOperation(id: string, options?: WaitOptions): Promise<Outcome>

  /** Asks for an operation and waits for it. Rejects if it fails; if only some members fail, `results` says which. */
  perform<Name extends KeysOf<Mutation, { value: Operation }>>(
    name: Name,
    input: InputOf<Name>,
    options?: WaitOptions,
  ): Promise<Outcome>
}

export function createClient(options: ClientOptions): Client {
  const run = createTransport(options)

  /** The signatures above carry the types. */
  function send<Result>(
    kind: 'query' | 'mutation',
    selection: object,
    options?: { signal?: AbortSignal },
  ): Promise<Result> {
    const { text, variables } = documentOf(kind, selection)
    return run<Result, object>(text, variables, options)
  }

  async function mutate<Result>(name: string, input: unknown, selection: object): Promise<Result> {
    return (await send<Record<string, Result>>('mutation', { [name]: { ...selection, $: { input } } }))[name] as Result
  }

  function waitForOperation(id: string, options?: WaitOptions): Promise<Outcome> {
    const selection = { operation: { ...OUTCOME, $: { id } } }
    const read = async (signal: AbortSignal): Promise<Outcome | null> =>
      (await send<{ operation: Outcome | null }>('query', selection, { signal })).operation
    return waitUntilEnded(read, id, options)
  }

  function list<Node>(
    thing: string,
    id: string,
    name: PropertyKey,
    nodes: object,
    filter?: object,
  ): AsyncGenerator<Node, void> {
    return paginate(async (after) => {
      const page = { $: { first: 250, ...filter, after }, nodes, pageInfo: { hasNextPage: true, endCursor: true } }
      type Answer = Record<string, Record<PropertyKey, Page<Node>> | null>
      const owner = (await send<Answer>('query', { [thing]: { $: { id }, [name]: page } }))[thing]
      if (!owner) throw new ApiError('NOT_FOUND', `There is no ${thing} with that id.`)
      return owner[name]
    })
  }

  return {
    run,
    query: (selection, options) => send('query', selection, options),
    mutate,
    list,
    waitForOperation,
    async perform(name, input, options) {
      const { id } = await mutate<{ id: string }>(name, input, { id: true })
      return requireSuccess(await waitForOperation(id, options))
    },
  }
}
