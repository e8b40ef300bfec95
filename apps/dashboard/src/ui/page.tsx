import type { ReactNode } from 'react'

interface HeadedProps {
  title: ReactNode
  description?: ReactNode
  actions?: ReactNode
  children: ReactNode
}

export function Page({ title, description, actions, children }: HeadedProps): ReactNode {
  return (
    <div className="space-y-5">
      <header className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 gap-y-1">
        <h1 className="font-semibold text-xl tracking-tight">{title}</h1>
        <div className="flex gap-2 self-start">{actions}</div>
        {description && <p className="col-span-2 max-w-2xl whitespace-pre-line text-soft">{description}</p>}
      </header>
      {children}
    </div>
  )
}

export function Section({ title, description, actions, children }: HeadedProps & { title: string }): ReactNode {
  return (
    <section aria-label={title} className="space-y-2">
      <header className="flex items-center justify-between gap-4">
        <div>
          <h2 className="font-medium">{title}</h2>
          {description && <p className="text-soft">{description}</p>}
        </div>
        {actions}
      </header>
      {children}
    </section>
  )
}
