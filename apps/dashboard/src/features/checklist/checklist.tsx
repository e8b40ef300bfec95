import { type ReactNode, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { Section } from '../../ui/page.tsx'
import { CreateBotDialog } from '../bots/create-bot-dialog.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { CreateGroupDialog } from '../groups/create-group-dialog.tsx'
import { BotAddress } from './bot-address.tsx'
import { countDone, isNeeded, progressOf, STEPS } from './progress.ts'
import { type Creating, StepRow } from './step-row.tsx'
import { useChecklist } from './use-checklist.ts'

/** Leads from an empty community to a governed group, and is gone once there is one. */
export function Checklist(): ReactNode {
  const { id, canManage } = useCommunity()
  return canManage && <Steps key={id} communityId={id} />
}

function Steps({ communityId }: { communityId: string }) {
  const storageKey = `reeve.checklist.${communityId}`
  const [hidden, setHidden] = useState(() => localStorage.getItem(storageKey) === 'hidden')
  const [creating, setCreating] = useState<Creating>()
  const { data } = useChecklist(communityId, { enabled: !hidden })
  if (hidden || !data?.community || !(creating || isNeeded(data, communityId))) return null

  const { done, group } = progressOf(data.community)
  const next = STEPS.find((step) => !done[step])
  const bots = data.community.bots.nodes
  const bot = bots.find(({ registered }) => registered)
  const close = (): void => setCreating(undefined)

  function hide(): void {
    localStorage.setItem(storageKey, 'hidden')
    setHidden(true)
  }

  return (
    <Section
      title="Get started"
      description={`${countDone(done)} of ${STEPS.length} steps to a governed group are done.`}
      actions={
        <Button variant="ghost" size="small" aria-label="Hide the checklist" onClick={hide}>
          Hide
        </Button>
      }
    >
      <div className="flex overflow-hidden rounded-lg border max-lg:flex-col">
        <ol aria-label="Steps" className="min-w-0 flex-1 divide-y">
          {STEPS.map((step) => (
            <StepRow
              key={step}
              step={step}
              state={done[step] ? 'done' : step === next ? 'next' : 'later'}
              group={group}
              onCreate={setCreating}
            />
          ))}
        </ol>
        {bot && <BotAddress bot={bot} network={data.deployment.network} />}
      </div>
      {creating === 'bot' && <CreateBotDialog onClose={close} />}
      {creating === 'group' && <CreateGroupDialog bots={bots} onClose={close} />}
    </Section>
  )
}
