'use client'

import type { ReactNode } from 'react'
import { Button } from '../ui/button.tsx'
import { LonePage } from '../ui/lone-page.tsx'

export default function Crashed(): ReactNode {
  return (
    <LonePage title="This page stopped working" description="Your groups are not affected. Reload to carry on.">
      <Button onClick={() => location.reload()}>Reload</Button>
    </LonePage>
  )
}
