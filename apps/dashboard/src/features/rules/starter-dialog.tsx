import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { StarterRuleFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { describeActions } from './rule-words.ts'

graphql(`
  fragment StarterRule on StarterRule { key name description actions }
`)

const AddStarterRules = graphql(`
  mutation AddStarterRules($input: AddStarterRulesInput!) { addStarterRules(input: $input) { id } }
`)

export function StarterDialog({
  offered,
  onClose,
}: {
  offered: StarterRuleFragment[]
  onClose: () => void
}): ReactNode {
  const { id: communityId } = useCommunity()
  const [keys, setKeys] = useState(offered.map(({ key }) => key))
  const add = useApiMutation(AddStarterRules)
  return (
    <Dialog
      title="Starter rules"
      description="They only observe: each opens a case for what it finds, and does nothing to anyone until you enforce it."
      onClose={onClose}
    >
      <DialogForm
        submitLabel={`Add ${count(keys.length, 'rule')}`}
        complete={keys.length > 0}
        request={add}
        onSubmit={() => add.mutate({ communityId, keys }, { onSuccess: onClose })}
      >
        {offered.map(({ key, name, description, actions }) => (
          <Checkbox
            key={key}
            label={name}
            description={`${description} Once enforced: ${describeActions(actions).toLowerCase()}.`}
            checked={keys.includes(key)}
            onChange={(on) => setKeys(on ? [...keys, key] : keys.filter((each) => each !== key))}
          />
        ))}
      </DialogForm>
    </Dialog>
  )
}
