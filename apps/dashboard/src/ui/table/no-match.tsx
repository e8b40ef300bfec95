import { SearchX } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../button.tsx'
import { Empty } from '../empty.tsx'
import { clearUrlParams } from '../use-url-param.ts'

export function NoMatch({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const clear = <Button onClick={() => clearUrlParams('id', 'tab')}>Clear filters</Button>
  return (
    <Empty icon={SearchX} title={title} action={clear}>
      {children}
    </Empty>
  )
}
