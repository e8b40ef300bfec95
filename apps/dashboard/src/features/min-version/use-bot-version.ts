import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'

const BotVersion = graphql(`
  query BotVersion { deployment { protocolVersion } }
`)

/** The highest minimum version that can be set, once it is known. */
export function useBotVersion(): string | undefined {
  return useApiQuery(BotVersion, {}, { staleTime: 60_000 }).data?.deployment.protocolVersion
}
