import { Circle, CircleCheck, CircleDot } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { groupName, groupPath } from '../groups/group-words.ts'
import type { Progress, Step } from './progress.ts'

export type Creating = 'bot' | 'group'

const WORDS: Record<Step, [title: string, how: string]> = {
  bot: ['Create a bot', 'A bot is a group member whose keys Reeve holds. It does what you ask of it here.'],
  group: [
    'Put the bot in a group',
    'Create a group here. Or add the bot’s address to one from your chat app, and accept the invitation under Bots.',
  ],
  rights: [
    'Make the bot a super admin',
    'Do this in your chat app. Only a super admin can delete others’ messages and change permissions.',
  ],
  members: ['Add members', 'Add them by wallet address or inbox id. They keep the chat app that they already use.'],
  rule: [
    'Enforce a rule',
    'The starter rules cover scams, floods and raids. They only observe until you set one to enforce.',
  ],
  successor: [
    'Make a person a super admin too',
    'Give the role to someone you trust. If this Reeve were ever lost, they could still run the group.',
  ],
}

const MARKS = {
  done: <CircleCheck role="img" aria-label="Done" className="mt-0.5 text-good" />,
  next: <CircleDot role="img" aria-label="Next" className="mt-0.5 text-accent" />,
  later: <Circle role="img" aria-label="To do" className="mt-0.5 text-edge" />,
}

interface StepRowProps {
  step: Step
  state: keyof typeof MARKS
  group: Progress['group']
  onCreate: (what: Creating) => void
}

export function StepRow({ state, ...props }: StepRowProps): ReactNode {
  const [title, how] = WORDS[props.step]
  return (
    <li aria-current={state === 'next' && 'step'} className="flex gap-2.5 px-3 py-2.5">
      {MARKS[state]}
      <div className="min-w-0 flex-1">
        <p className={state === 'done' ? 'text-soft' : 'font-medium'}>{title}</p>
        {state === 'next' && (
          <>
            <p className="mb-2.5 max-w-xl text-soft">{how}</p>
            <Action {...props} />
          </>
        )}
      </div>
    </li>
  )
}

function Action({ step, group, onCreate }: Omit<StepRowProps, 'state'>) {
  if (step === 'bot' || step === 'group') {
    return (
      <Button variant="primary" aria-haspopup="dialog" onClick={() => onCreate(step)}>
        Create a {step}
      </Button>
    )
  }
  if (step === 'rule') {
    return (
      <ButtonLink variant="primary" href="/rules/">
        Open the rules
      </ButtonLink>
    )
  }
  return (
    group && (
      <ButtonLink variant="primary" href={groupPath(group)} className="max-w-full">
        <span className="truncate">
          Open <bdi>{groupName(group)}</bdi>
        </span>
      </ButtonLink>
    )
  )
}
