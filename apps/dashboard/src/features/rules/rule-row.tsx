import Link from 'next/link'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { ListedRuleFragment, RuleMode } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Row } from '../../ui/list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { describeActions, keysOf, MODES, rulePath } from './rule-words.ts'

graphql(`
  fragment ListedRule on Rule { id name mode actions groupIds newMemberSeconds trigger { summary } hits { last30Days } }
`)

export const UpdateRule = graphql(`
  mutation UpdateRule($input: UpdateRuleInput!) { updateRule(input: $input) { id } }
`)

export function RuleRow({ rule }: { rule: ListedRuleFragment }): ReactNode {
  const { canManage } = useCommunity()
  const update = useApiMutation(UpdateRule)
  const { id, name, trigger, actions, groupIds, newMemberSeconds, hits } = rule
  const mode = (update.isPending && update.variables.mode) || rule.mode
  const scope = [newMemberSeconds !== null && 'from new members', groupIds && `in ${count(groupIds.length, 'group')}`]
  return (
    <Row className="flex-wrap gap-y-1.5 hover:bg-canvas">
      <div className="min-w-0 flex-1 basis-56">
        <Link href={rulePath(rule)} className="block truncate font-medium row-link">
          <bdi>{name}</bdi>
        </Link>
        <p className="text-soft">
          {[trigger.summary, ...scope].filter(Boolean).join(' ')} · {describeActions(actions)}
        </p>
      </div>
      <span className="shrink-0 text-soft tabular-nums max-sm:flex-1 max-sm:basis-32">
        {count(hits.last30Days, 'match', 'matches')} in 30 days
      </span>
      {canManage ? (
        <Select
          aria-label={`Mode of ${name}`}
          className="w-32"
          value={mode}
          onChange={(event) => update.mutate({ ruleId: id, mode: event.target.value as RuleMode })}
        >
          {keysOf(MODES).map((each) => (
            <option key={each} value={each}>
              {MODES[each].label}
            </option>
          ))}
        </Select>
      ) : (
        <Badge {...MODES[mode]} />
      )}
      <div className="w-full empty:hidden">
        <ErrorNotice error={update.error} />
      </div>
    </Row>
  )
}
