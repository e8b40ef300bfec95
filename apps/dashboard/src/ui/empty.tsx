import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface EmptyProps {
  icon: LucideIcon
  title: string
  action?: ReactNode
  children: ReactNode
}

export function Empty({ icon: Icon, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="flex flex-col items-center rounded-lg border border-edge border-dashed px-6 py-12 text-center">
      <span className="mb-3 grid size-10 place-items-center rounded-lg bg-wash text-soft">
        <Icon className="size-5" />
      </span>
      <p className="font-medium">{title}</p>
      <p className="mt-1 max-w-full text-balance text-soft sm:max-w-sm">{children}</p>
      {action && <div className="mt-4">{action}</div>}
    </div>
  )
}
