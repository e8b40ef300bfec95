import type { InputFieldMap } from '@pothos/core'
import {
  type Actor,
  type Core,
  type FleetDefinition,
  type OperationDefinition,
  requestFleetOperation,
  requestOperation,
} from '@reeve/core'
import { builder, type InputFields, type Ref } from './builder.ts'
import { OperationRef } from './refs.ts'

interface Mutation<Result> {
  description?: string
  input(t: InputFields): InputFieldMap
  returns: Ref<Result>
  /** Core parses the input again, since GraphQL is only one way in. */
  run(core: Core, actor: Actor, input: unknown): Promise<Result>
}

/** Each mutation takes one `input`, which also accepts an idempotency key. */
export function mutation<Result>(name: string, { description, input, returns, run }: Mutation<Result>): void {
  const type = builder.inputType(`${name.charAt(0).toUpperCase()}${name.slice(1)}Input`, {
    description: `What \`${name}\` takes.`,
    fields: (t) => ({
      ...input(t),
      idempotencyKey: t.string({ required: false, description: 'For 7 days, a repeat returns the first answer.' }),
    }),
  })
  builder.mutationField(name, (t) =>
    t.field({
      description,
      type: returns as Ref<unknown>,
      args: { input: t.arg({ type }) },
      resolve: (_root, args, { core, actor }) => run(core, actor, args.input),
    }),
  )
}

export function groupOperation<Input, Plan>(
  name: string,
  definition: OperationDefinition<Input, Plan>,
  { description, input }: Pick<Mutation<unknown>, 'description' | 'input'>,
): void {
  mutation(name, {
    description,
    input: (t) => ({ groupId: t.id(), ...input(t) }),
    returns: OperationRef,
    run: (core, actor, given) => requestOperation(core, actor, definition, given),
  })
}

export function fleetOperation<Subject extends { communityId: string }, Input, Plan>(
  name: string,
  definition: FleetDefinition<Subject, Input, Plan>,
  options: Pick<Mutation<unknown>, 'description' | 'input'>,
): void {
  mutation(name, {
    ...options,
    returns: OperationRef,
    run: (core, actor, given) => requestFleetOperation(core, actor, definition, given),
  })
}

export const giveUpControl = {
  required: false,
  defaultValue: false,
  description: "Confirms a change after which none of the community's bots is a super admin.",
} as const

export const optionalList = { required: { list: false, items: true } } as const
