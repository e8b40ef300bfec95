import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { LonePage } from '../ui/lone-page.tsx'

export default function NotFound(): ReactNode {
  return (
    <LonePage title="Page not found" description="The address may be mistyped or out of date.">
      <ButtonLink href="/">Go to the home page</ButtonLink>
    </LonePage>
  )
}
