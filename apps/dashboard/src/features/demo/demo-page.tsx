'use client'

import { FlaskConical } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DemoStateQuery } from '../../gen/graphql.ts'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { DEMO_PITCH } from './demo-offer.tsx'
import { OpenDemoButton } from './open-demo-button.tsx'
import { Playground } from './playground.tsx'
import { RemoveDemo } from './remove-demo.tsx'
import { Tour } from './tour.tsx'
import { type Demo, useDemo } from './use-demo.ts'

export function DemoPage(): ReactNode {
  const { id, canManage } = useCommunity()
  return (
    <Page
      title="Demo"
      description="The members are simulated. Their messages are real and encrypted, and Reeve treats them as anyone’s."
    >
      <Loaded query={useDemo()}>
        {({ deployment, deployment: { demo, offersDemo } }) =>
          demo?.communityId === id ? (
            <div className="space-y-8">
              {!demo.ready && <SettingUp demo={demo} />}
              {demo.skipped.length > 0 && (
                <Notice tone="warn" title="Parts of the story were left out">
                  {demo.skipped.join(' ')} Remove the demo and start it again to see them.
                </Notice>
              )}
              {demo.ready && canManage && <Playground members={demo.members} />}
              {demo.ready && <Tour />}
              {offersDemo && <RemoveDemo />}
            </div>
          ) : (
            <Outside {...deployment} />
          )
        }
      </Loaded>
    </Page>
  )
}

function SettingUp({ demo: { doing, progress } }: { demo: Demo }) {
  return (
    <Notice tone="busy" title="Setting the demo up">
      {doing}…
      <div
        role="progressbar"
        aria-label="Setting the demo up"
        aria-valuenow={Math.round(progress * 100)}
        className="mt-2 mb-1 h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div className="h-full bg-accent motion-safe:transition-[width]" style={{ width: `${progress * 100}%` }} />
      </div>
    </Notice>
  )
}

function Outside({ demo, offersDemo, network }: DemoStateQuery['deployment']) {
  if (demo || offersDemo) {
    return (
      <Empty icon={FlaskConical} title="See Reeve at work" action={<OpenDemoButton demo={demo} />}>
        {DEMO_PITCH}
      </Empty>
    )
  }
  return (
    <Empty icon={FlaskConical} title="No demo here">
      {network === 'embedded'
        ? 'The owner of this Reeve can start one.'
        : `The demo runs only on the embedded network, and this Reeve is on ${network}.`}
    </Empty>
  )
}
