import { withFirstAnswer } from '@reeve/core'
import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  getVariableValues,
  Kind,
  OperationTypeNode,
  print,
  type SelectionNode,
  TypeInfo,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from 'graphql'
import type { Context } from './context.ts'
import { schema } from './schema.ts'

type Call = Pick<ExecutionArgs, 'document' | 'operationName' | 'variableValues'>

/** These have a life of their own, which no copy may outlast. */
const MESSAGE_TEXTS = ['Message.text', 'RuleTrialMatch.text']

/** Where each of a call's mutations has an idempotency key, its repeats get the first result. */
export function executeOnce(
  { core, actor }: Context,
  { document, operationName, variableValues }: Call,
  run: () => Promise<ExecutionResult>,
): Promise<ExecutionResult> {
  const operation = getOperationAST(document, operationName)
  if (operation?.operation !== OperationTypeNode.MUTATION) return run()
  // This also puts the fields of each input in one order.
  const { coerced } = getVariableValues(schema, operation.variableDefinitions ?? [], variableValues ?? {}, {
    maxErrors: 1,
  })
  const isKeyed = coerced && operation.selectionSet.selections.every((each) => isHarmlessAgain(each, coerced))
  if (!isKeyed || readsMessageText(document)) return run()

  const asked = [print(document), operation.name?.value, coerced]
  return withFirstAnswer(core, actor, { asked, run, isRefusal: ({ errors = [] }) => errors.length > 0 })
}

function isHarmlessAgain(selection: SelectionNode, variables: Record<string, unknown>): boolean {
  if (selection.kind !== Kind.FIELD) return false
  if (selection.name.value === '__typename') return true
  const [argument] = selection.arguments ?? []
  const input = argument && (valueFromASTUntyped(argument.value, variables) as { idempotencyKey?: unknown } | null)
  return Boolean(input?.idempotencyKey)
}

function readsMessageText(document: DocumentNode): boolean {
  const types = new TypeInfo(schema)
  const fields: string[] = []
  visit(
    document,
    visitWithTypeInfo(types, { Field: ({ name }) => void fields.push(`${types.getParentType()}.${name.value}`) }),
  )
  return fields.some((field) => MESSAGE_TEXTS.includes(field))
}
