import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  type GraphQLSchema,
  isInputObjectType,
} from 'graphql'

/** A changed default counts too: the document stays valid, and means something else. */
export function breakingChanges(released: string, proposed: string): string[] {
  const [before, after] = [buildSchema(released), buildSchema(proposed)]
  const defaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  )
  const found = [...findBreakingChanges(before, after), ...defaults].map(({ description }) => description)
  return [...found, ...changedInputs(before, after)]
}

/** graphql-js overlooks these. */
function* changedInputs(before: GraphQLSchema, after: GraphQLSchema): Generator<string> {
  for (const was of Object.values(before.getTypeMap()).filter(isInputObjectType)) {
    const now = after.getType(was.name)
    if (!isInputObjectType(now)) continue
    if (now.isOneOf && !was.isOneOf) yield `${was.name} now takes only one of its fields.`
    for (const { name, defaultValue } of Object.values(was.getFields())) {
      const field = now.getFields()[name]
      const changed = field && JSON.stringify(field.defaultValue) !== JSON.stringify(defaultValue)
      if (defaultValue !== undefined && changed) yield `${was.name}.${name} has changed its default.`
    }
  }
}
