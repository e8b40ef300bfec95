import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import type { TemplateFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { Sentence } from '../people/sentence.tsx'
import { Sentences } from '../people/sentences.tsx'
import { FleetPreview } from './fleet-preview.tsx'
import { consentFor, outcomeOf } from './previews.ts'

const Previews = graphql(`
  query Previews($templateId: ID!, $after: String) {
    template(id: $templateId) { groups(first: 100, after: $after) { nodes { ...Preview } pageInfo { hasNextPage endCursor } } }
  }
`)

const OnePreview = graphql(`
  query OnePreview($groupId: ID!, $templateId: ID!) { group(id: $groupId) { ...Preview } }
`)

const ApplyTemplate = graphql(`
  mutation ApplyTemplate($input: ApplyTemplateInput!) { operation: applyTemplate(input: $input) { id } }
`)

interface ApplyProps {
  template: Pick<TemplateFragment, 'id' | 'name' | 'minVersion' | 'policies'>
  onClose: () => void
}

export function ApplyToAllDialog({ template, onClose }: ApplyProps): ReactNode {
  const previews = useEveryNode(Previews, { templateId: template.id }, (result) => result.template?.groups)
  const groups = previews.data ?? []
  return (
    <OperationDialog
      title={`Apply “${template.name}”`}
      description="You can pause or cancel it as it runs. A group that fails does not stop the others."
      submitLabel={groups.length > 0 ? `Apply to ${count(groups.length, 'group')}` : 'Apply'}
      consent={consentFor(template, groups)}
      complete={groups.length > 0}
      mutation={ApplyTemplate}
      input={{ templateId: template.id, groupIds: groups.map(({ id }) => id) }}
      opensPage
      onClose={onClose}
    >
      <Loaded query={previews}>{() => <FleetPreview groups={groups} />}</Loaded>
    </OperationDialog>
  )
}

export function ApplyToOneDialog({ template, groupId, onClose }: ApplyProps & { groupId: string }): ReactNode {
  const preview = useApiQuery(OnePreview, { groupId, templateId: template.id })
  const group = preview.data?.group
  return (
    <OperationDialog
      title={`Apply “${template.name}” to this group`}
      description="The template’s other groups stay as they are."
      submitLabel="Apply template"
      consent={consentFor(template, group ? [group] : [])}
      complete={Boolean(group && outcomeOf(group) !== 'fails')}
      mutation={ApplyTemplate}
      input={{ templateId: template.id, groupIds: [groupId] }}
      opensPage
      onClose={onClose}
    >
      <Loaded query={preview}>
        {() =>
          group && (
            <>
              {group.templatePreview.changes.length > 0 && (
                <Section title="What changes">
                  <Sentences texts={group.templatePreview.changes} />
                </Section>
              )}
              {outcomeOf(group) === 'stays' && (
                <Notice>The group is in line already. Reeve holds it to these terms from now on.</Notice>
              )}
              {group.templatePreview.problem && (
                <Notice tone="bad" title="It cannot be applied here">
                  <Sentence text={group.templatePreview.problem.message} />
                </Notice>
              )}
            </>
          )
        }
      </Loaded>
    </OperationDialog>
  )
}
